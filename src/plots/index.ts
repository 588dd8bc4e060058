// The public figures, `discrepancy-rounding/plots`. docs/plots.md is their reference.

export { type Chart, chart } from "./chart.js";
export type { AnyFigure, Figure } from "./figure.js";
export type { Axis } from "./layout/axes.js";
export type { FrameOptions } from "./layout/grid.js";
export type { Panel } from "./layout/panel.js";
export type { Series } from "./layout/series.js";
export { type Block, htmlPage, type Table } from "./output/page.js";
export { toPdf } from "./output/pdf.js";
export { svgToPng, toSvg } from "./output/render.js";
export { type Exported, type ExportOptions, exportFigures, type Format, saveFigure } from "./output/save.js";
export { type DrawnEdge, type GraphDrawing, type GraphPanel, graphFigure } from "./pictures/graph.js";
export { type NetworkOptions, networkFigure } from "./pictures/routing.js";
export { type SampleMap, sampleMap } from "./pictures/sample-map.js";
export { type BudgetDrawing, budgetFigure, type TreeDrawing, treeFigure } from "./pictures/trees.js";
export { violationFigure } from "./pictures/violations.js";
export { dimensionFigure, trajectoryFigure, wallFigure } from "./pictures/walk.js";
export { walkAnimation } from "./pictures/walk-animation.js";
export { experimentFigures, type PlotOptions } from "./results/experiment.js";
