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
}

/** With fewer bits, a sum with no name must be plain. */
const STRONG: number = 12;
/** A sum that is likelier than 1 in 2 to this power to come somewhere in the table by chance is not mentioned. */
const POSSIBLE: number = 4;
/** How far back a line with no name looks for a sum that is not exact, or among negative numbers. */
const REACH: number = 100;

/** The sums among some lines. Those that may be chance have the role "data". */
export function findRuns(axis: Axis, lines: readonly number[]): Sum[] {
  const leaves = lines.map((line): Tree => ({ line, parts: [], bits: 0 }));
  const [below, above] = [leaves, leaves.toReversed()].map((order) => {
    const first = gather(axis, order);
    const trees = first.length < order.length ? pairTwins(axis, first) : first;
    return judge(axis, gather(axis, trees.toReversed()));
  });
  return (above.score > below.score ? above : below).sums;
}

function gather(axis: Axis, trees: readonly Tree[]): Tree[] {
  const stack: Tree[] = [];
  const onlyRises = axis.keys.every((key) => key >= 0);
  for (const tree of trees) {
    const { line } = tree;
    const reach = onlyRises || axis.named[line] || tree === trees.at(-1) ? Infinity : REACH;
    let best: Run | undefined;
    for (const reading of isTotal(tree) || isBlank(axis, line) ? [] : READINGS) {
      const run = findRun(axis, stack, line, reading, { reach, onlyRises });
      if (
        run &&
        (!best || (run.isPlain && (!best.isExact || reading === "with twins")) || (run.isExact && !best.isExact))
      )
        best = run;
      if (best?.isPlain) break;
    }
    if (best) stack.length = best.start;
    stack.push(best ? { line, parts: best.parts, bits: best.parts.reduce((sum, p) => sum + p.bits, best.bits) } : tree);
  }
  return stack;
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
  { reach, onlyRises }: { reach: number; onlyRises: boolean },
): Run | undefined {
  const { keys, named, unit, width } = axis;
  let [sum, size, count] = [0, 0, 0];
  let best: Run | undefined;
  for (let start = stack.length - 1; start >= 0 && stack.length - start <= reach; start--) {
    const tree = stack[start];
    if (reading === "all data" && named[tree.line] && isTotal(tree)) break;
    if (reading === "with twins" && start > 0 && areTwins(axis, stack[start - 1], tree)) continue;
    for (const term of reading === "all data" ? everyLine(tree) : [tree]) {
      sum += keys[term.line];
      size += Math.abs(keys[term.line]);
      count++;
    }
    const noise = NOISE * size * Math.sqrt(count * width);
    const slack = Math.min((unit * width * (count + 1)) / 2, Math.abs(keys[line]) / 20);
    if (onlyRises && sum > keys[line] + slack + noise) break;
    const isEdge = start === 0 || isTotal(stack[start - 1]) !== isTotal(tree);
    const allowed = noise + (isEdge || (count <= REACH && !best) ? slack : 0);
    if (Math.abs(sum - keys[line]) > allowed || (isBlank(axis, tree.line) && !isEdge)) continue;
    const found = stack.slice(start);
    const parts =
      reading === "all data" ? found.flatMap(everyLine) : reading === "with twins" ? pairTwins(axis, found) : found;
    const terms = parts.filter((part) => !isBlank(axis, part.line));
    const fit = fitOf(
      axis,
      line,
      parts.map((part) => part.line),
    );
    if (!fit || fit.bits === 0 || terms.length < (named[line] ? 1 : 2)) continue;
    const isPlain = fit.isExact && terms.every((term) => isTotal(term) === isTotal(terms[0]));
    if (!named[line] && !isPlain && fit.bits < STRONG) continue;
    best = { ...fit, bits: Math.max(0, fit.bits - (isPlain ? 0 : POSSIBLE)), start, parts, isPlain };
    if (fit.isExact || isEdge) break;
  }
  return best;
}

/** Makes each line that repeats the one before it that line's total. */
function pairTwins(axis: Axis, trees: readonly Tree[]): Tree[] {
  const paired: Tree[] = [];
  for (const tree of trees) {
    const last = paired.at(-1);
    if (last && areTwins(axis, last, tree)) paired[paired.length - 1] = { ...last, line: tree.line, parts: [last] };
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
    const isPossible = (isWhole || own >= POSSIBLE) && !everyLine(tree).some(({ line }) => axis.named[line]);
    if (isTwin || !(isTaken || isPossible)) {
      for (const part of tree.parts.filter(isTotal)) visit(part, false);
      return;
    }
    keep(tree, judgement);
    if (isTaken) score += tree.bits + STRONG * everyLine(tree).filter(({ line }) => axis.named[line]).length;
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
  if (isTotal(second) || axis.keys[first.line] !== axis.keys[second.line] || isBlank(axis, first.line)) return false;
  return fitOf(axis, second.line, [first.line])?.isExact === true;
}

/** A tree's lines, each as data. */
function everyLine({ line, parts }: Tree): Tree[] {
  return [...parts.flatMap(everyLine), { line, parts: [], bits: 0 }];
}

function dataOf(tree: Tree): number[] {
  return isTotal(tree) ? tree.parts.flatMap(dataOf) : [tree.line];
}
