// What makes the intervals less sure than they look.
import { nameOf } from "../../../applications/columns.js";
import { checkDesign } from "../../../applications/surveys/design.js";
import { dominantIn } from "../../../applications/surveys/dominant.js";
import type { Estimator } from "../../../applications/surveys/estimate.js";
import type { EstimatedColumn } from "../../../formats/tables/estimates.js";
import type { Responses } from "../../../formats/tables/responses.js";
import { warn } from "../../../formats/text/options.js";
import { counted } from "../../output.js";
import { dominance, someOf, warnOfBarred } from "../sample/cautions.js";

/** With fewer degrees of freedom than this, the standard error is itself a rough guess. */
const FEW_DEGREES = 10;

/** An imbalance under this share of its estimate is rounding error. */
const ROUNDING = 1e-9;

export function warnOfDominant({ table, design, x, variables }: Responses, { listsEveryone }: Estimator): void {
  const checked = checkDesign(design);
  const balanced = dominantIn(checked.variables, checked, listsEveryone ? undefined : x);
  if (balanced.length > 0) {
    table.warn(
      `${dominance(table, balanced)}. The intervals for related totals can miss too often, and far more so if the sample ` +
        "was drawn by version 0.2 or with --dominant-first. Next time take such units with certainty, or for a measure that is not skewed, balance a logarithm",
    );
  }
  const amounts = variables.filter((v) => "values" in v && !balanced.some(({ column }) => column === v.column));
  const measured = dominantIn(amounts, checked, x);
  if (measured.length > 0) {
    table.warn(
      `${dominance(table, measured)}. An interval that rests on so few units is unreliable. ` +
        "Look for a slip or a code for no value; or else, next time, take such units with certainty",
    );
  }
}

/** Units that the sample says nothing about: those that could not be drawn, and those that alone have a balanced column. */
export function warnOfUnseen({ table, design, x }: Responses): void {
  const { probabilities, balance = {} } = design;
  warnOfBarred(probabilities);
  const isOpen = (i: number): boolean => probabilities[i] > 0 && probabilities[i] < 1;
  const unseen = Object.entries(balance).flatMap(([column, values]) => {
    if (!(values instanceof Float64Array)) return [];
    const has = (bit: number): boolean => values.some((value, i) => x[i] === bit && isOpen(i) && Math.abs(value) > 0);
    return !has(1) && has(0) ? [column] : [];
  });
  if (unseen.length === 0) return;
  table.warn(
    `${table.name}: every unit that was drawn by chance has 0 in ${someOf(unseen)}, but some others do not. ` +
      "The intervals for related totals are too narrow. Next time give those units a stratum of their own",
  );
}

export function warnOfRoughErrors(lines: readonly EstimatedColumn[]): void {
  const degrees = ({ total }: EstimatedColumn): number => total.degreesOfFreedom;
  const rough = lines.filter((line) => degrees(line) > 0 && degrees(line) < FEW_DEGREES);
  if (rough.length === 0) return;
  const least = rough.reduce((fewest, line) => Math.min(fewest, degrees(line)), Infinity);
  const names = [...new Set(rough.map((line) => line.domain ?? nameOf(line)))];
  const which = rough.length < lines.length ? ` for ${someOf(names)}` : "";
  const freedom = counted(Number(least.toFixed(1)), "degree");
  warn({}, `the standard errors${which} are rough, with ${rough.length > 1 ? "as few as " : ""}${freedom} of freedom`);
}

/** Lines for the summary, on how the standard errors were reached. */
export function notesOn(
  { collapsed, listsEveryone }: Estimator,
  { design }: Responses,
  lines: readonly EstimatedColumn[],
): string[] {
  const notes: string[] = [];
  if (collapsed.length > 0) {
    notes.push(
      `A stratum with one draw shows no variance, so the standard errors collapse ${collapsed.length} strata into one: ${someOf(collapsed)}.`,
    );
  }
  if (!listsEveryone && Object.keys(design.balance ?? {}).length > 0) {
    notes.push(
      "Without the whole population the imbalance is unknown, so the intervals make an allowance for it.",
      "They cannot allow for a very large unit that was not drawn: keep the other lines in the file.",
    );
  }
  const widened = lines.filter(({ total: { estimate, standardError, imbalance = 0 } }) => {
    return Math.abs(imbalance) > Math.max(standardError, ROUNDING * Math.abs(estimate));
  });
  if (widened.length > 0) {
    notes.push(
      `The intervals for ${someOf([...new Set(widened.map(nameOf))])} are wider than their standard errors suggest: ` +
        "they also allow for what the draw missed of its balanced totals and sizes.",
    );
  }
  return notes;
}
