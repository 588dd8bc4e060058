// What a notebook's cells import, beside the library and the figures.
import type { Figure } from "../plots/figure.js";
import { cellText, htmlTable, type Table } from "../plots/output/page.js";
import { svgToPng, toSvg } from "../plots/output/render.js";
import { type Bundle, cellDisplay, inTurn } from "./display.js";
import { PLOTLY_TYPE } from "./notebook.js";
import { type View, viewsOf } from "./views.js";

/** JupyterLab shows the live figure, and in a static preview the picture. */
async function figureBundle(figure: Figure): Promise<Bundle> {
  const png = svgToPng(await toSvg(figure), 1);
  return {
    [PLOTLY_TYPE]: { ...figure, config: { displaylogo: false, showSendToCloud: false } },
    "image/png": Buffer.from(png).toString("base64"),
    "text/plain": "A Plotly figure",
  };
}

function tableBundle(table: Table): Bundle {
  return {
    // The class keeps dollar signs in the cells from being read as mathematics.
    "text/html": `<div class="mathjax_ignore">${htmlTable(table)}</div>`,
    "text/plain": [table.columns, ...table.rows].map((row) => row.map(cellText).join("\t")).join("\n"),
  };
}

async function bundleOf(view: View): Promise<Bundle> {
  if (typeof view === "string") return { "text/plain": view };
  return "layout" in view ? figureBundle(view) : tableBundle(view);
}

/** Shows values under the cell that is running: figures, tables, answers, results, or lists or promises of them. */
export function show(...items: readonly unknown[]): Promise<void> {
  return inTurn(async () => {
    const display = cellDisplay();
    for (const item of items) for (const view of await viewsOf(item)) display(await bundleOf(view));
  });
}
