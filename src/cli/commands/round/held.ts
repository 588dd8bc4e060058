// What `dround round` says of the rows that had to hold: the exact ones, and those with a range.
import type { ProblemFile } from "../../../formats/matrices/problem.js";
import type { Rounding } from "../../../methods/round.js";
import { limitsOf } from "../../../problem/system.js";
import { rowValue } from "../../../problem/violations.js";
import { counted, formatNumber, printable } from "../../output.js";

const ROWS_NAMED = 5;

/** The summary's first line, unless no row had to hold. `draws` are all the answers, and the first is described. */
export function heldLine(file: ProblemFile, draws: readonly Rounding[]): string | undefined {
  const { problem, priorities, rowNames } = file;
  const exact = new Set(Array.from(priorities.exact ?? []));
  for (const j of rowNames.keys()) if (priorities.tolerances?.[j] === 0) exact.add(j);
  const hasRange = problem.rows.some(
    (row, j) => limitsOf(row, j) && !exact.has(j) && priorities.tolerances?.[j] !== Infinity,
  );
  const failed = draws.flatMap(({ broken }, k) => (broken.length > 0 ? [k] : []));
  if (failed.length === 0) {
    const hasMoved = draws.some(({ violations }) => [...exact].some((j) => violations[j] > 1e-9));
    const kinds = [
      ...(exact.size > 0
        ? [`every exact row${hasMoved ? " (to the floor or the ceiling of a fractional value)" : ""}`]
        : []),
      ...(hasRange ? ["every range"] : []),
    ];
    return kinds.length > 0 ? `Held${draws.length > 1 ? " in every draw" : ""}: ${kinds.join(" and ")}.` : undefined;
  }
  const { broken, violations } = draws[failed[0]];
  const worstFirst = broken.toSorted(
    (a, b) => Number(exact.has(b)) - Number(exact.has(a)) || violations[b] - violations[a],
  );
  const exactCount = broken.filter((j) => exact.has(j)).length;
  const kinds = [
    ...(exactCount > 0 ? [counted(exactCount, "exact row")] : []),
    ...(exactCount < broken.length ? [counted(broken.length - exactCount, "range")] : []),
  ];
  const where =
    draws.length > 1 ? ` in ${failed.length} of ${counted(draws.length, "draw")}. In draw ${failed[0] + 1}` : "";
  const rows = listed(worstFirst, (j) => `${rowLabel(rowNames[j])} by ${formatNumber(violations[j])}`);
  return `BROKEN${where}: ${kinds.join(" and ")} (${rows}).`;
}

/** The warning for a point that is outside its own ranges. */
export function outsideWarning({ problem, rowNames }: ProblemFile, rows: readonly number[]): string {
  const describe = (j: number): string => {
    const value = rowValue(problem.rows[j], problem.y);
    const { min = value, max = value } = limitsOf(problem.rows[j], j) ?? {};
    const end = value < min ? `below ${formatNumber(min)}` : `above ${formatNumber(max)}`;
    return `${rowLabel(rowNames[j])} is ${formatNumber(value)}, ${end}`;
  };
  return (
    `y itself is outside the range of ${counted(rows.length, "row")} (${listed(rows, describe)}), so an answer may be too. ` +
    "If y was rounded, give it to six decimals or as fractions"
  );
}

function rowLabel(name: string): string {
  return /^\d+$/.test(name) ? `row ${name}` : printable(name);
}

function listed(rows: readonly number[], describe: (j: number) => string): string {
  const more = rows.length - ROWS_NAMED;
  return [...rows.slice(0, ROWS_NAMED).map(describe), ...(more > 0 ? [`${more} more`] : [])].join("; ");
}
