// `dround round` on an MPS or LP model. Whether the answer is feasible comes first, in every form of the result.
import { type ModelRounding, roundModel } from "../../../applications/round-model.js";
import { answerText } from "../../../formats/answer.js";
import { readModelPoint } from "../../../formats/models/model.js";
import { solutionText } from "../../../formats/models/solution.js";
import type { Cell } from "../../../formats/tables/csv.js";
import { warn } from "../../../formats/text/options.js";
import { extensionOf } from "../../../formats/text/source.js";
import type { Model, ModelRow } from "../../../lp/model.js";
import { rowNumbers } from "../../../lp/models/rows.js";
import type { RoundOptions } from "../../../methods/round.js";
import { METHODS, methodNamed } from "../../../methods/table.js";
import { counted, formatNumber, formatTable, type Outcome, printable } from "../../output.js";
import { withProgressBar } from "../../progress-bar.js";
import type { RoundFlags } from "./flags.js";
import { methodLabel, REPORT_ROWS, violationPage, worstRows } from "./violations.js";

/** A model's summary lists more rows than a matrix's: each of them keeps the answer from being feasible. */
const LISTED_ROWS = 25;

export async function modelOutcome(model: Model, options: RoundOptions, flags: RoundFlags): Promise<Outcome> {
  const { name, names, rows } = model;
  const { pointColumn: column, encoding, decimal } = flags;
  const point =
    flags.point === undefined ? undefined : readModelPoint(flags.point, model, { column, encoding, decimal });
  if (!model.integer.includes(true)) warn({}, `${name} has no integer variables, so there is nothing to round`);
  const exact = flags.exact && rowNumbers(model, flags.exact, "--exact");
  const result = await withProgressBar("Rounding", (onProgress) =>
    roundModel(model, { ...options, point, exact, refit: flags.refit, onProgress }),
  );
  const { feasible, x, objective, lpBound, pointObjective, values, violations, maxViolation } = result;
  const violated = worstRows(violations, rows.length);
  const lines = describe(model, result, violated.length, flags);
  const columns = ["row", "value", "allowed", "violation"];
  const table = (count: number): Cell[][] =>
    violated.slice(0, count).map((j) => [rows[j].name, values[j], rangeOf(rows[j]), violations[j]]);
  const json = (): object => ({
    feasible,
    maxViolation,
    violated: violated.map((j) => ({ row: rows[j].name, value: values[j], violation: violations[j] })),
    brokenExact: result.brokenExact.map((j) => rows[j].name),
    objective,
    lpBound,
    lpVerified: result.lpVerified,
    refitted: result.refitted,
    pointObjective,
    sense: model.maximise ? "maximise" : "minimise",
    method: flags.method ?? METHODS[0].name,
    seed: flags.seed,
    names,
    x,
  });
  return {
    summary: (): string => {
      const more = violated.length - LISTED_ROWS;
      const listed = feasible ? [] : [formatTable(columns, table(LISTED_ROWS))];
      return [
        lines[0],
        ...listed,
        ...(more > 0 ? [`  and ${more} more; --json lists all`] : []),
        "",
        ...lines.slice(1),
      ].join("\n");
    },
    json,
    out: (): string => {
      const extension = extensionOf(flags.out ?? "");
      const isVector = ["csv", "tsv", "mtx", "txt"].includes(extension);
      return isVector ? answerText(flags.out ?? "", x, names) : solutionText(model, result);
    },
    report: () => {
      const answers = { [methodLabel(flags)]: { violations } };
      return violationPage({ name, lines, answers, columns, rows: table(REPORT_ROWS) });
    },
  };
}

function describe(model: Model, result: ModelRounding, violated: number, flags: RoundFlags): string[] {
  const { feasible, objective, point, pointObjective, maxViolation } = result;
  const integers = model.integer.filter(Boolean).length;
  const fractional = point.filter((value, i) => model.integer[i] && !Number.isInteger(value)).length;
  const redrawn = !flags.feasible && !methodNamed(flags.method ?? METHODS[0].name).honours.includes("costs");
  const rows = counted(model.rows.length, "row");
  const verdict = feasible
    ? "FEASIBLE: the answer keeps every row and bound."
    : `NOT FEASIBLE: the answer ${exactFault(model, result)}violates ${violated} of ${rows}, by up to ${formatNumber(maxViolation)}.`;
  const held = flags.exact && !feasible && result.brokenExact.length === 0;
  return [
    verdict,
    `Objective (${model.maximise ? "maximised" : "minimised"}): ${formatNumber(objective)}` +
      (feasible ? "" : ", with those violations"),
    ...(held ? ["Every exact row holds."] : []),
    `LP bound: ${boundText(result)}`,
    ...(flags.point === undefined ? [] : [`Objective at the point: ${formatNumber(pointObjective)}`]),
    `${model.name}: ${rows}, ${counted(point.length, "variable")} (${integers} integer, ${fractional} of them fractional)`,
    `Method: ${methodLabel(flags)}${redrawn ? ", drawn until the objective was no worse" : ""}, seed ${flags.seed}`,
    ...refitLines(model, result, flags),
    ...(feasible || flags.feasible || integers === 0
      ? []
      : ["--feasible searches for an answer that keeps every row."]),
    ...(!feasible && flags.feasible ? ["A MIP solver can go on from here: --out x.sol writes a start for it."] : []),
  ];
}

function exactFault({ rows }: Model, { brokenExact }: ModelRounding): string {
  if (brokenExact.length === 0) return "";
  const names = brokenExact.map((j) => printable(rows[j].name)).join(", ");
  return `breaks the exact ${brokenExact.length > 1 ? "rows" : "row"} ${names}, and `;
}

function boundText({ lpBound, lpVerified }: ModelRounding): string {
  if (!Number.isFinite(lpBound)) return "none could be verified; the relaxation may be unbounded";
  return formatNumber(lpBound) + (lpVerified ? "" : " (it holds, but could not be verified as the LP's optimum)");
}

function refitLines({ integer }: Model, { feasible, refitted }: ModelRounding, flags: RoundFlags): string[] {
  if (!integer.includes(false) || !integer.includes(true)) return [];
  if (refitted) return ["The continuous variables were solved for again, with the integers fixed."];
  if (flags.refit || flags.feasible) {
    return ["No values of the continuous variables were found that fit these integers, so they are the point's."];
  }
  return feasible ? [] : ["--refit solves for the continuous variables again."];
}

function rangeOf({ min, max }: ModelRow): string {
  if (min === max) return `= ${formatNumber(min)}`;
  if (min === -Infinity) return `<= ${formatNumber(max)}`;
  return max === Infinity ? `>= ${formatNumber(min)}` : `${formatNumber(min)} to ${formatNumber(max)}`;
}
