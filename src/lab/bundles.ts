// A view in the forms that a notebook stores.
import { type AnyFigure, figureJson } from "../plots/figure.js";
import { cellText, htmlTable, type Table } from "../plots/output/page.js";
import { svgToPng, toSvg } from "../plots/output/render.js";
import type { Bundle } from "./display.js";
import { PLOTLY_TYPE } from "./notebook.js";
import type { View } from "./views.js";

/** JupyterLab shows the live figure, and in a static preview the picture, or else why there is none. */
async function figureBundle(figure: AnyFigure): Promise<Bundle> {
  const config = { displaylogo: false, showSendToCloud: false, ...figure.config };
  const live = { [PLOTLY_TYPE]: JSON.parse(figureJson({ ...figure, layout: figure.layout ?? {}, config })) };
  try {
    const png = svgToPng(await toSvg(figure), 1);
    return { ...live, "image/png": Buffer.from(png).toString("base64"), "text/plain": "A Plotly figure" };
  } catch (error) {
    const reason = String((error as Error)?.message ?? error).split(";")[0];
    return { ...live, "text/plain": `A Plotly figure with no stored picture: ${reason}` };
  }
}

function tableBundle(table: Table): Bundle {
  return {
    // The class keeps dollar signs in the cells from being read as mathematics.
    "text/html": `<div class="mathjax_ignore">${htmlTable(table)}</div>`,
    "text/plain": [table.columns, ...table.rows].map((row) => row.map(cellText).join("\t")).join("\n"),
  };
}

export async function bundleOf(view: View): Promise<Bundle> {
  if (typeof view === "string") return { "text/plain": view };
  return "data" in view ? figureBundle(view) : tableBundle(view);
}
