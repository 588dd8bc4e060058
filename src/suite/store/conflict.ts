// Decides whether a run may replace a folder's results: only if every stored line would still be there afterwards.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, show } from "../../problem/errors.js";
import { canonical, cellsOf, describeCell } from "../summarise/cells.js";
import { RUN_COLUMNS } from "./columns.js";
import { MANIFEST, RUNS, TRIALS } from "./files.js";
import { parseTable, readManifest } from "./read.js";
import type { Configuration, Manifest, Run } from "./results.js";

/** The manifests of the folder's finished run and of its unfinished one, where there are such. */
export function manifestPaths(folder: string): string[] {
  return [join(folder, MANIFEST), join(folder, TRIALS, MANIFEST)].filter(existsSync);
}

/** What the folder holds that this run would lose, as far as can be told before it starts. */
export function conflictIn(folder: string, wanted: Manifest): string | undefined {
  const paths = manifestPaths(folder);
  if (paths.length === 0 && existsSync(join(folder, RUNS))) return `a ${RUNS} with no ${MANIFEST}`;
  return unlessUnreadable(() => paths.map((path) => conflictWith(readManifest(path), wanted)).find(Boolean));
}

export function otherSeedOrSize(stored: Manifest, wanted: Manifest): string | undefined {
  if (stored.seed !== wanted.seed) return `results from the seed ${show(stored.seed)}, not ${show(wanted.seed)}`;
  if (stored.full !== wanted.full) return `the results of a ${stored.full ? "--full" : "quick"} run`;
  return undefined;
}

function conflictWith(stored: Manifest, wanted: Manifest): string | undefined {
  const other = otherSeedOrSize(stored, wanted);
  if (other) return other;
  if (stored.packageVersion !== wanted.packageVersion) {
    return `results from version ${show(stored.packageVersion)}, not ${show(wanted.packageVersion)}`;
  }
  const [before, after] = [stored.configuration, wanted.configuration];
  const cells = solversOf(after);
  const lost = [
    before.trials > after.trials && `${before.trials} trials at each point`,
    ...before.metrics.map((metric) => !after.metrics.includes(metric) && `the metric ${metric}`),
    ...[...solversOf(before)].map(
      ([cell, how]) => cells.get(cell) !== how && (cells.has(cell) ? `other options for ${cell}` : cell),
    ),
  ].find(Boolean);
  return lost ? `results from another configuration, which has ${lost}` : undefined;
}

/** How each cell is solved. */
function solversOf(configuration: Configuration): Map<string, string> {
  const cells = cellsOf(configuration);
  return new Map(cells.map(({ cell, variant }) => [describeCell(cell), canonical([variant.method, variant.options])]));
}

/**
 * A stored line that the new runs do not repeat. The configurations agree by now, so it shows that the algorithms
 * or the data have changed: the answers themselves are the version.
 */
export function changedLineIn(folder: string, runs: readonly Run[]): string | undefined {
  const path = join(folder, RUNS);
  if (!existsSync(path)) return undefined;
  const text = readFileSync(path, "utf8");
  const wholeLines = text.slice(0, text.lastIndexOf("\n") + 1);
  if (wholeLines === "") return undefined;
  return unlessUnreadable(() => {
    const change = firstChange(parseTable<Run>(path, wholeLines, RUN_COLUMNS), runs);
    return change && `results from another version of the algorithms or the data (${change})`;
  });
}

export function firstChange(stored: readonly Run[], fresh: readonly Run[]): string | undefined {
  const nameOf = (run: Run): string => {
    const level = run.level === undefined ? "" : ` at level ${run.level}`;
    // A file's columns need not be in the family's order.
    const parameters = JSON.parse(canonical(run.parameters));
    return `${describeCell({ ...run, parameters })}, trial ${run.trial} (seed ${run.seed}): ${run.metric}${level}`;
  };
  const values = new Map(fresh.map((run) => [nameOf(run), run.value]));
  const run = stored.find((each) => values.get(nameOf(each)) !== each.value);
  return run && `${nameOf(run)} was ${run.value} and is now ${values.get(nameOf(run)) ?? "missing"}`;
}

function unlessUnreadable(look: () => string | undefined): string | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof InputError) return `results that cannot be read (${error.message})`;
    throw error;
  }
}
