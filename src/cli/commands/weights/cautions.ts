// What whoever uses the whole weights must be told: the lines whose rounding alone decides a total.
import { split } from "../../../applications/jobs/multiples.js";
import { dominantUnits } from "../../../applications/skew.js";
import type { Table } from "../../../formats/tables/table.js";
import { dominantLines } from "../../dominant-lines.js";
import type { parseWeights } from "./design.js";

type Design = ReturnType<typeof parseWeights>["design"];

export function warnOfDominant(table: Table, { weights, balance }: Design, isOffset: boolean): void {
  const { fractions } = split(weights);
  for (const [column, cells] of Object.entries(balance)) {
    if (!(cells instanceof Float64Array)) continue;
    const rows = dominantUnits(
      cells.map((value) => value || 0),
      fractions,
    );
    if (rows.length === 0) continue;
    const [fact, them] = [dominantLines(table, column, rows), rows.length > 1 ? "them" : "it"];
    const effect = isOffset
      ? `The other weights may be sorted to offset ${them}, so totals that follow this column can move more than under coins; --no-dominant-first stops that`
      : `The other weights may not offset ${them}, so this total can move far`;
    table.warn(`${fact}. ${effect}. Look for a slip or a code for no value; or else give ${them} a whole weight first`);
  }
}
