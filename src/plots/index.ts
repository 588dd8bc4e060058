// The public figures, `discrepancy-rounding/plots`. docs/notebooks.md is their reference.
export type { Axis } from "./axes.js";
export { type Chart, chart, type Panel, type Series } from "./chart.js";
export type { Figure } from "./figure.js";
export { type DrawnEdge, type GraphDrawing, type GraphPanel, graphFigure } from "./graph.js";
export { type Block, htmlPage, type Table } from "./page.js";
export { svgToPng, toSvg } from "./render.js";
