// Decides whether a run may replace a folder's results: only if every stored line would still be there afterwards.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, show } from "../../problem/errors.js";
import { canonical, cellKey, cellsOf, describeCell, groupBy } from "../summarise/cells.js";
import { RUN_COLUMNS } from "./columns.js";
import { MANIFEST, RUNS, TRIALS } from "./files.js";
import { parseTable, readManifest } from "./read.js";
import type { Configuration, Manifest, Results, Run, Variant } from "./results.js";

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
  const relabel = relabelling(before, after);
  const kept = { ...before, methods: before.methods.map((variant) => ({ ...variant, label: relabel(variant.label) })) };
  const lost = [
    before.trials > after.trials && `${before.trials} trials at each point`,
    ...before.metrics.map((metric) => !after.metrics.includes(metric) && `the metric ${metric}`),
    ...[...solversOf(kept)].map(
      ([cell, how]) => cells.get(cell) !== how && (cells.has(cell) ? `other options for ${cell}` : cell),
    ),
  ].find(Boolean);
  return lost ? `results from another configuration, which has ${lost}` : undefined;
}

/** Gives each earlier label as it is now. One that has gone stands for a new one with the same method and options. */
function relabelling(before: Configuration, after: Configuration): (label: string) => string {
  const absentFrom = (other: Configuration, { methods }: Configuration): Variant[][] =>
    groupBy(
      methods.filter(({ label }) => !other.methods.some((variant) => variant.label === label)),
      ({ label }) => label,
    );
  const how = ({ method, options }: Variant): string => canonical([method, options]);
  const fresh = absentFrom(before, after);
  const renamed = new Map<string, string>();
  for (const gone of absentFrom(after, before)) {
    const k = fresh.findIndex((variants) => gone.every((variant) => variants.map(how).includes(how(variant))));
    if (k >= 0) renamed.set(gone[0].label, fresh.splice(k, 1)[0][0].label);
  }
  return (label) => renamed.get(label) ?? label;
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
export function changedLineIn(folder: string, { manifest, runs }: Results): string | undefined {
  const path = join(folder, RUNS);
  if (!existsSync(path)) return undefined;
  const text = readFileSync(path, "utf8");
  const wholeLines = text.slice(0, text.lastIndexOf("\n") + 1);
  if (wholeLines === "") return undefined;
  return unlessUnreadable(() => {
    const earlier = existsSync(join(folder, MANIFEST)) ? readManifest(join(folder, MANIFEST)) : manifest;
    const relabel = relabelling(earlier.configuration, manifest.configuration);
    const stored = parseTable<Run>(path, wholeLines, RUN_COLUMNS).map((run) => ({
      ...run,
      method: relabel(run.method),
    }));
    const change = firstChange(stored, runs);
    return change && `results from another version of the algorithms or the data (${change})`;
  });
}

export function firstChange(stored: readonly Run[], fresh: readonly Run[]): string | undefined {
  const nameOf = (run: Run): string => {
    const level = run.level === undefined ? "" : ` at level ${run.level}`;
    return `${cellKey(run)}, trial ${run.trial} (seed ${run.seed}): ${run.metric}${level}`;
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
