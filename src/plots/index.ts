// The public figures, `discrepancy-rounding/plots`. docs/plots.md is their reference.
export type { Axis } from "./axes.js";
export { type Chart, chart } from "./chart.js";
export { experimentFigures, type PlotOptions } from "./experiment.js";
export type { Figure } from "./figure.js";
export { type DrawnEdge, type GraphDrawing, type GraphPanel, graphFigure } from "./graph.js";
export type { FrameOptions } from "./grid.js";
export { type Block, htmlPage, type Table } from "./page.js";
export type { Panel } from "./panel.js";
export { toPdf } from "./pdf.js";
export { svgToPng, toSvg } from "./render.js";
export { type NetworkOptions, networkFigure } from "./routing.js";
export { type SampleMap, sampleMap } from "./sample-map.js";
export { type Exported, type ExportOptions, exportFigures, type Format, saveFigure } from "./save.js";
export type { Series } from "./series.js";
export { type BudgetDrawing, budgetFigure, type TreeDrawing, treeFigure } from "./trees.js";
export { violationFigure } from "./violations.js";
export { dimensionFigure, trajectoryFigure, wallFigure } from "./walk.js";
