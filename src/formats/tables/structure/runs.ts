// Totals that stand next to their parts, above or below them, to any depth and under any names. The lines go on a stack,
// and one that is the sum of the top few takes their place. Then the same is done from the other end.
import type { Judgement } from "../description.js";
import { type Axis, type Fit, fitOf, judgeSum, NOISE, type Sum } from "./axis.js";

/** A line, with the lines that it sums if it is a total. */
interface Tree {
  readonly line: number;
  readonly parts: readonly Tree[];
  /** The evidence for all the sums in it. */
  readonly bits: number;
  /** How many lines it has, and the sum of their keys. */
  readonly size: number;
  readonly mass: number;
}

/** With fewer bits, a sum with no name must be plain. */
const STRONG: number = 12;
/** A sum that is likelier than 1 in 2 to this power to come somewhere in the table by chance is not mentioned. */
const POSSIBLE: number = 4;
/** How far back a line with no name looks among negative numbers, or for a sum that is not exact or has chance sums in it. */
const REACH: number = 60;
/** The steps that one pass may take beyond that reach, for each line and at least. They keep the work linear. */
const [FAR_STEPS, LEAST_FAR_STEPS] = [40, 1e6];
/** How many runs that are not exact a line is compared with, place by place. */
const MOST_TRIES: number = 12;
/** A line that is repeated more often is no chain of totals of one part. */
const MOST_TWINS: number = 4;

/** The sums among some lines. Those that may be chance have the role "data". */
export function findRuns(axis: Axis, lines: readonly number[]): Sum[] {
  const leaves = lines.map((line) => treeOf(axis, line));
  const firsts = [leaves, leaves.toReversed()].map((order) => gather(axis, order));
  // After a pass that found nothing, the one from the other end has been made already.
  const [below, above] = firsts.map((first, k) =>
    judge(axis, first.length < leaves.length ? gather(axis, pairTwins(axis, first).reverse()) : firsts[1 - k]),
  );
  return (above.score > below.score ? above : below).sums;
}

function gather(axis: Axis, trees: readonly Tree[]): Tree[] {
  const stack: Tree[] = [];
  const pass = { onlyRises: axis.keys.every((key) => key >= 0), steps: LEAST_FAR_STEPS + FAR_STEPS * trees.length };
  for (const tree of trees) {
    const { line } = tree;
    const isLast = tree === trees.at(-1);
    // The last line may be the grand total, so it looks all the way.
    if (isLast) pass.steps = LEAST_FAR_STEPS + FAR_STEPS * trees.length;
    let best: Run | undefined;
    for (const reading of isTotal(tree) || isBlank(axis, line) ? [] : READINGS) {
      const run = findRun(axis, stack, line, reading, isLast || axis.named[line], pass);
      if (
        run &&
        (!best || (run.isPlain && (!best.isExact || reading === "with twins")) || (run.isExact && !best.isExact))
      )
        best = run;
      if (best?.isPlain) break;
    }
    if (best) stack.length = best.start;
    stack.push(best ? treeOf(axis, line, best.parts, best.bits) : tree);
  }
  return stack;
}

function treeOf({ keys }: Axis, line: number, parts: readonly Tree[] = [], bits: number = 0): Tree {
  let [size, mass] = [1, keys[line]];
  for (const part of parts) {
    size += part.size;
    mass += part.mass;
  }
  return { line, parts, bits, size, mass };
}

interface Run extends Fit {
  /** Where on the stack it starts. */
  readonly start: number;
  readonly parts: readonly Tree[];
  /** Whether it is exact, and its parts are all totals or all data. */
  readonly isPlain: boolean;
}

/** The lines on the stack may be as they seem; or a repeated line the total of a group of one; or their sums chance. */
const READINGS = ["as found", "with twins", "all data"] as const;

function findRun(
  axis: Axis,
  stack: readonly Tree[],
  line: number,
  reading: (typeof READINGS)[number],
  isSought: boolean,
  pass: { readonly onlyRises: boolean; steps: number },
): Run | undefined {
  const { keys, named, unit, width } = axis;
  const isRaw = reading === "all data";
  let [sum, size, count, tries, twins] = [0, 0, 0, 0, 0];
  const mayGoFar = pass.onlyRises || isSought;
  const mayBeInexact = named[line] || width * Math.log2(1 + Math.abs(keys[line]) / (4 * unit)) >= STRONG;
  let best: Run | undefined;
  for (let start = stack.length - 1; start >= 0; start--) {
    if (stack.length - start > REACH && !(mayGoFar && pass.steps-- > 0)) break;
    const tree = stack[start];
    if (isRaw && ((named[tree.line] && isTotal(tree)) || (count + tree.size > REACH && !isSought))) break;
    twins = reading === "with twins" && start > 0 && areTwins(axis, stack[start - 1], tree) ? twins + 1 : 0;
    if (twins > MOST_TWINS) break;
    if (twins > 0) continue;
    const term = isRaw ? tree.mass : keys[tree.line];
    sum += term;
    size += Math.abs(term);
    count += isRaw ? tree.size : 1;
    const noise = NOISE * size * Math.sqrt(count * width);
    const slack = Math.min((unit * width * (count + 1)) / 2, Math.abs(keys[line]) / 20);
    if (pass.onlyRises && sum > keys[line] + slack + noise) break;
    const isEdge = start === 0 || isTotal(stack[start - 1]) !== isTotal(tree);
    const allowed = noise + (isEdge || (count <= REACH && !best) ? slack : 0);
    if (Math.abs(sum - keys[line]) > allowed || (isBlank(axis, tree.line) && !isEdge)) continue;
    if (Math.abs(sum - keys[line]) > noise && (!mayBeInexact || tries++ >= MOST_TRIES)) continue;
    if (count > REACH) pass.steps -= count;
    const found = stack.slice(start);
    const parts = isRaw
      ? found.flatMap(linesOf).map((one) => treeOf(axis, one))
      : reading === "with twins"
        ? pairTwins(axis, found)
        : found;
    const terms = parts.filter((part) => !isBlank(axis, part.line));
    const fit = fitOf(
      axis,
      line,
      parts.map((part) => part.line),
    );
    if (!fit || fit.bits === 0 || terms.length < (named[line] ? 1 : 2)) continue;
    const isPlain = fit.isExact && terms.every((term) => isTotal(term) === isTotal(terms[0]));
    if (!named[line] && !isPlain && fit.bits < STRONG) continue;
    // A long run that may start anywhere fits more easily, and the sums in a mixed one may be chance.
    const chance = Math.log2(4 * axis.count);
    const own = fit.bits - (start > 0 ? Math.max(0, Math.log2(terms.length / 2)) : 0) - (isPlain ? 0 : POSSIBLE);
    const bits = parts.reduce((all, part) => all + Math.max(0, part.bits - (isPlain ? 0 : chance)), Math.max(0, own));
    best = { ...fit, bits, start, parts, isPlain };
    if (fit.isExact || isEdge) break;
  }
  return best;
}

/** Makes each line that repeats the one before it that line's total. */
function pairTwins(axis: Axis, trees: readonly Tree[]): Tree[] {
  const paired: Tree[] = [];
  for (const tree of trees) {
    const last = paired.at(-1);
    if (last && areTwins(axis, last, tree)) paired[paired.length - 1] = treeOf(axis, tree.line, [last], last.bits);
    else paired.push(tree);
  }
  return paired;
}

/** Keeps the sums that chance does not explain. Those that cover the whole table between them count together. */
function judge(axis: Axis, trees: readonly Tree[]): { sums: Sum[]; score: number } {
  const sums: Sum[] = [];
  let score = 0;
  const isComplete = trees.every((tree) => isTotal(tree) || isBlank(axis, tree.line));
  const chances = isComplete ? 0 : Math.log2(4 * axis.count);
  const pooled = trees.reduce((sum, { bits }) => sum + Math.max(0, bits - chances), 0);
  const hasNames = trees.some((tree) => isTotal(tree) && axis.named[tree.line]);
  const keep = (tree: Tree, judgement: Judgement): void => {
    if (!isTotal(tree)) return;
    const parts = dataOf(tree).sort((a, b) => a - b);
    sums.push({ line: tree.line, parts, judgement: axis.named[tree.line] ? NAMED : judgement });
    for (const part of tree.parts) keep(part, judgement);
  };
  const visit = (tree: Tree, isTop: boolean): void => {
    const isWhole = isComplete && isTop;
    const own = isWhole ? pooled : tree.bits - Math.log2(4 * axis.count);
    const together = own > 0 && axis.width > 1 && !hasNames ? Math.min(pooled, STRONG) : 0;
    const judgement = axis.named[tree.line] ? NAMED : judgeSum(axis, Math.max(own, together));
    const isTwin = tree.parts.length === 1 && !axis.named[tree.line] && !isWhole;
    const isTaken = judgement.role === "totals";
    const isPossible = (isWhole || own >= POSSIBLE) && !linesOf(tree).some((line) => axis.named[line]);
    if (isTwin || !(isTaken || isPossible)) {
      for (const part of tree.parts.filter(isTotal)) visit(part, false);
      return;
    }
    keep(tree, judgement);
    if (isTaken) score += tree.bits + STRONG * linesOf(tree).filter((line) => axis.named[line]).length;
  };
  for (const tree of trees.filter(isTotal)) visit(tree, true);
  return { sums, score: score + (isComplete ? STRONG : 0) + sums.length / axis.count };
}

export const NAMED: Judgement = { role: "totals", evidence: "it is called a total" };

function isTotal({ parts }: Tree): boolean {
  return parts.length > 0;
}

function isBlank({ width, at }: Axis, line: number): boolean {
  for (let place = 0; place < width; place++) if (at(line, place)) return false;
  return true;
}

function areTwins(axis: Axis, first: Tree, second: Tree): boolean {
  if (chainOf(first) >= MOST_TWINS) return false;
  if (isTotal(second) || axis.keys[first.line] !== axis.keys[second.line] || isBlank(axis, first.line)) return false;
  return fitOf(axis, second.line, [first.line])?.isExact === true;
}

/** How many totals of one part stand on one another. */
function chainOf({ parts }: Tree): number {
  return parts.length === 1 ? 1 + chainOf(parts[0]) : 0;
}

function linesOf({ line, parts }: Tree): number[] {
  return [...parts.flatMap(linesOf), line];
}

function dataOf(tree: Tree): number[] {
  return isTotal(tree) ? tree.parts.flatMap(dataOf) : [tree.line];
}
