// Which lines of an axis are totals, and of which others. The labels are asked first, then the numbers.
import { addTo } from "../../../problem/arrays.js";
import { isOnlyTotal, namesTotal } from "../words.js";
import { type Axis, fitOf, judgeSum, type Sum, type Way } from "./axis.js";
import { findRuns, NAMED } from "./runs.js";

/** With more ways, an empty label is rather one that is missing than one that stands for all. */
const MOST_BLANK_WAYS: number = 4;
/** How many lines are examined that are called totals and are none. */
const MOST_MISFITS: number = 200;
/** The bits with which a line that is a sum only in some places is mentioned. */
const LEAST_NEAR: number = 5.5;

/** Those in doubt have the role "data", unless `takesAll`. A total that is wrong gets the parts that it most nearly sums. */
export function findSums(axis: Axis, takesAll: boolean): Sum[] {
  if (axis.count < 2) return [];
  const claims = claimsByHalves(axis) ?? claimsByLabels(axis, new Map());
  // A line that is only near the sum of everything may be exactly a subtotal.
  const labelled = claims.filter((claim) =>
    claim.by?.length === 0 && axis.named[claim.line]
      ? fitOf(axis, claim.line, claim.parts)?.isExact
      : bitsOf(axis, claim) !== undefined,
  );
  // What a total counts as data is no total itself.
  const counted = new Set(labelled.flatMap(({ parts }) => parts));
  const others = linesBut(axis, labelled);
  const runs = others.every((line) => counted.has(line)) ? [] : findRuns(axis, others);
  const found = [...labelled, ...runs.filter(({ line }) => !counted.has(line))].map((sum) =>
    takesAll && sum.judgement.doubt ? { ...sum, judgement: { role: "totals" as const } } : sum,
  );
  const rest = linesBut(
    axis,
    found.filter(({ judgement }) => judgement.role === "totals"),
  );
  const misfits = rest.filter((line) => axis.named[line]).slice(0, MOST_MISFITS);
  const data = new Set(rest.filter((line) => !axis.named[line]));
  const sums = [...found, ...misfits.map((line) => explain(axis, line, data, claims)), ...nearSums(axis, found)];
  const totals = new Set(sums.filter(({ judgement }) => judgement.role === "totals").map(({ line }) => line));
  return sums.map((sum) => ({ ...sum, parts: sum.parts.filter((line) => !totals.has(line)) }));
}

/** "North, Total" claims to sum the lines of data that have "North", wherever they are. So does "North" with no more. */
function claimsByLabels(axis: Axis, wholes: ReadonlyMap<Way, string>): Sum[] {
  const ways = axis.ways.filter(({ labels }) => labels.some((label) => label !== labels[0]));
  const repeating = ways.filter(({ labels }) => new Set(labels).size < labels.length);
  const isAll = (way: Way, line: number): boolean =>
    (axis.named[line] && namesTotal(way.labels[line], true)) ||
    way.labels[line] === wholes.get(way) ||
    (way.labels[line] === "" && ways.length > 1 && ways.length <= MOST_BLANK_WAYS);
  const patterns = new Map<string, number[]>();
  const data: number[] = [];
  for (let line = 0; line < axis.count; line++) {
    if (!ways.some((way) => isAll(way, line))) data.push(line);
    else addTo(patterns, repeating.map((way) => Number(isAll(way, line))).join(""), line);
  }
  return [...patterns].flatMap(([pattern, lines]) => {
    const by = repeating.filter((_, w) => pattern[w] === "0");
    const keyOf = (line: number): string => by.map(({ labels }) => labels[line]).join("\n");
    const groups = new Map<string, number[]>();
    for (const line of data) addTo(groups, keyOf(line), line);
    // Two lines cannot both be the total of one group.
    const rivals = new Map<string, number[]>();
    for (const line of lines) addTo(rivals, keyOf(line), line);
    return [...rivals].flatMap(([key, claimants]) => {
      const parts = groups.get(key);
      return parts ? claimants.slice(-2).map((line) => ({ line, parts, by, judgement: NAMED })) : [];
    });
  });
}

/** A label under any name, such as "Persons", stands for all the others if its lines hold half of everything. */
function claimsByHalves(axis: Axis): Sum[] | undefined {
  const wholes = new Map<Way, string>();
  const half = axis.keys.reduce((sum, key) => sum + key, 0) / 2;
  for (const way of axis.ways) {
    const shares = new Map<string, number>();
    for (const [line, label] of way.labels.entries()) shares.set(label, (shares.get(label) ?? 0) + axis.keys[line]);
    const whole = [...shares].find(([, share]) => Math.abs(share - half) < Math.abs(half) / 100)?.[0];
    if (whole !== undefined && shares.size > 2 && !namesTotal(whole, true)) wholes.set(way, whole);
  }
  if (wholes.size === 0) return undefined;
  const claims = claimsByLabels(axis, wholes);
  const bits = claims.reduce((sum, claim) => sum + (bitsOf(axis, claim) ?? -Infinity), 0);
  const judgement = judgeSum({ width: axis.width * claims.length }, bits);
  if (judgement.role !== "totals") return undefined;
  return claims.map((claim) => (axis.named[claim.line] ? claim : { ...claim, judgement }));
}

/** The evidence for a claim, or undefined if it does not hold. */
function bitsOf(axis: Axis, { line, parts }: Sum): number | undefined {
  const fit = fitOf(axis, line, parts);
  if (!fit) return undefined;
  const holds = axis.named[line] ? fit.isExact || fit.bits > 0 : fit.bits > (fit.isExact ? 0 : LEAST_NEAR);
  return holds ? fit.bits : undefined;
}

/** A line that is called a total and fits nothing. It is a wrong total if its name or most of its numbers say so. */
function explain(axis: Axis, line: number, data: ReadonlySet<number>, claims: readonly Sum[]): Sum {
  const runFrom = (step: number): number[] => {
    const run: number[] = [];
    for (let next = line + step; data.has(next); next += step) run.push(next);
    return run.sort((a, b) => a - b);
  };
  const own = claims.filter((claim) => claim.line === line && claim.parts.every((part) => data.has(part)));
  const [best] = [...own, ...[runFrom(-1), runFrom(1), [...data]].map((parts) => ({ line, parts, judgement: NAMED }))]
    .filter(({ parts }) => parts.length > 0)
    .map((sum) => ({ sum, error: usualError(axis, sum) }))
    .sort((a, b) => a.error - b.error);
  if (best && (best.error < 0.02 || axis.ways.some(({ labels }) => isOnlyTotal(labels[line])))) return best.sum;
  const evidence = "the numbers there are not the sums of others";
  return {
    line,
    parts: [],
    judgement: { role: "data", evidence, doubt: "correct them if they are totals, or give --no-totals" },
  };
}

/** Among the lines that no total covers: one at the end of its run that is the sum of the rest in half of its places. */
function nearSums(axis: Axis, sums: readonly Sum[]): Sum[] {
  const covered = new Set(sums.flatMap(({ line, parts }) => [line, ...parts]));
  const runs: number[][] = [[]];
  for (let line = 0; line < axis.count; line++) {
    if (covered.has(line) || axis.named[line]) runs.push([]);
    else runs[runs.length - 1].push(line);
  }
  const doubt =
    "some of the numbers there are the sums of others; correct the rest if they are totals, or give --no-totals";
  return runs
    .filter((run) => run.length > 2)
    .flatMap((run) => [run, run.toReversed()])
    .filter((run) => {
      const bits = Array.from({ length: axis.width }, (_, place) => {
        const at = (line: number): number => axis.at(line, place);
        const terms = run.filter((line, k) => k > 0 && at(line));
        const fit = terms.length > 1 ? fitOf({ width: 1, unit: axis.unit, at }, run[0], terms) : undefined;
        return fit?.isExact ? fit.bits : 0;
      }).filter(Boolean);
      return 2 * bits.length >= axis.width && bits.reduce((sum, more) => sum + more, 0) > LEAST_NEAR;
    })
    .map(([line]) => ({ line, parts: [], judgement: { role: "data", doubt } }));
}

/** The median over the places of a total's relative error. */
function usualError({ width, at }: Axis, { line, parts }: Sum): number {
  const errors = Array.from({ length: width }, (_, place) => {
    const sum = parts.reduce((all, part) => all + (at(part, place) || 0), 0);
    return Math.abs(at(line, place) - sum) / (Math.abs(sum) || 1);
  }).filter((error) => !Number.isNaN(error));
  return errors.sort((a, b) => a - b)[(errors.length - 1) >> 1] ?? 0;
}

function linesBut({ count }: Axis, sums: readonly Sum[]): number[] {
  const taken = new Set(sums.map(({ line }) => line));
  return Array.from({ length: count }, (_, line) => line).filter((line) => !taken.has(line));
}
