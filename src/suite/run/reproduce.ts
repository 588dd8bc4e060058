// Computes stored results afresh, and compares. It neither uses finished trials nor writes anything.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { RUN_COLUMNS } from "../store/columns.js";
import { firstChange } from "../store/conflict.js";
import { filesOf, RUNS, TIMINGS } from "../store/files.js";
import { parseTable } from "../store/read.js";
import type { Results, Run } from "../store/results.js";
import { describeFailure } from "../summarise/cells.js";

/** Each way in which the folder's files differ from those that the fresh results would make. Times are left out. */
export async function differencesFrom(folder: string, fresh: Results): Promise<string[]> {
  const differences = fresh.manifest.failures
    .slice(0, 1)
    .map((failure) => `a trial failed: ${describeFailure(failure)}`);
  for (const [name, text] of await filesOf(fresh)) {
    const path = join(folder, name);
    if (name === TIMINGS) continue;
    if (!existsSync(path)) {
      differences.push(`${path} is missing`);
      continue;
    }
    const stored = readFileSync(path, "utf8");
    if (stored === text) continue;
    const [storedLines, lines] = [stored.split("\n"), text.split("\n")];
    const first = storedLines.findIndex((line, k) => line !== lines[k]);
    const line = first < 0 ? storedLines.length : first + 1;
    const change =
      name === RUNS && stored.endsWith("\n") && firstChange(parseTable<Run>(path, stored, RUN_COLUMNS), fresh.runs);
    differences.push(`${path} differs from line ${line}${change ? `: ${change}` : ""}`);
  }
  return differences;
}
