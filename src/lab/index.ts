// What a notebook's cells import, beside the library and the figures.
import { createRequire } from "node:module";
import type { Figure } from "../plots/figure.js";
import { cellText, htmlTable, type Table } from "../plots/page.js";
import { svgToPng, toSvg } from "../plots/render.js";
import { InputError, unexpected } from "../problem/errors.js";
import { PLOTLY_TYPE } from "./notebook.js";

type Bundle = Record<string, unknown>;

/** JupyterLab shows the first form that it can: the live figure, and in a static preview the picture. */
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

/** Shows figures and tables under the cell that is running. */
export async function show(...items: readonly (Figure | Table | readonly (Figure | Table)[])[]): Promise<void> {
  const display = createRequire(import.meta.url)("tslab/dist/jupyter.js").lastWriteDisplayData;
  if (!display) throw new InputError("show works only in a notebook's cell; elsewhere use toSvg or htmlPage");
  for (const item of items.flat()) {
    if (typeof item !== "object" || item === null || !("layout" in item || "columns" in item)) {
      throw unexpected("the argument of show", item, "a figure or a table { columns, rows }; is an await missing?");
    }
    const data = "layout" in item ? await figureBundle(item) : tableBundle(item);
    display({ data, metadata: {}, transient: {} }, false);
  }
}
