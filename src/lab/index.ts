// What a notebook's cells import, beside the library and the figures.
import { bundleOf } from "./bundles.js";
import { cellDisplay, inTurn } from "./display.js";
import { viewsOf } from "./views.js";

/** Shows values under the cell that is running: figures, tables, answers, results, or lists or promises of them. */
export function show(...items: readonly unknown[]): Promise<void> {
  return inTurn(async () => {
    const display = cellDisplay();
    for (const item of items) for (const view of await viewsOf(item)) display(await bundleOf(view));
  });
}
