// The public figures, `discrepancy-rounding/plots`. docs/notebooks.md is their reference.
export type { Axis } from "./axes.js";
export { type Chart, chart } from "./chart.js";
export { experimentFigures } from "./experiment.js";
export type { Figure } from "./figure.js";
export { type DrawnEdge, type GraphDrawing, type GraphPanel, graphFigure } from "./graph.js";
export { type Block, htmlPage, type Table } from "./page.js";
export type { Panel } from "./panel.js";
export { svgToPng, toSvg } from "./render.js";
export { type NetworkOptions, networkFigure } from "./routing.js";
export type { Series } from "./series.js";
export { type BudgetDrawing, budgetFigure, type TreeDrawing, treeFigure } from "./trees.js";
export { violationFigure } from "./violations.js";
export { dimensionFigure, trajectoryFigure, wallFigure } from "./walk.js";
