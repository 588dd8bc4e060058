// Opens stored results for a command, and warns of all that they lack.
import { InputError } from "../problem/errors.js";
import { hasLaterRun, isUnfinished, readResults, resultFolders, runFolders } from "../suite/store/read.js";
import type { Results } from "../suite/store/results.js";
import { describeShortfalls } from "../suite/summarise/shortfalls.js";
import { printable } from "./output.js";

/** The finished runs in a folder. An unfinished one is left out with a warning, or is an error if there is no other. */
export function foldersIn(root: string): string[] {
  const finished = resultFolders(root);
  const unfinished = runFolders(root).filter(isUnfinished);
  if (finished.length === 0 && unfinished.length > 0) return [unfinished[0]];
  if (finished.length === 0) {
    throw new InputError(`${root} holds no results; expected a folder that "dround experiment" has written`);
  }
  for (const folder of unfinished) warn(`${folder} is left out: this run is unfinished`);
  return finished;
}

export function soleFolder(root: string): string {
  const folders = foldersIn(root);
  if (folders.length === 1) return folders[0];
  throw new InputError(`${root} holds ${folders.length} experiments; name one, such as ${folders[0]}`);
}

export function openResults(folder: string): Results {
  const results = readResults(folder);
  if (hasLaterRun(folder)) {
    warn(
      `${folder}: a later run is unfinished, or was not allowed to replace these results, which are the earlier run's`,
    );
  }
  for (const shortfall of describeShortfalls(results)) warn(`${folder}: ${shortfall}`);
  return results;
}

/** A list of labels is split at its commas. This joins again the parts of each label that has a comma of its own. */
export function wholeLabels(parts: readonly string[], runs: readonly Results[]): string[] {
  if (parts.length === 0) return [];
  const labels = runs.flatMap(({ manifest }) => manifest.configuration.methods.map(({ label }) => label));
  const [whole = parts[0]] = labels
    .filter((label) => label.split(",").every((part, k) => part.trim() === parts[k]))
    .sort((a, b) => b.length - a.length);
  return [whole, ...wholeLabels(parts.slice(whole.split(",").length), runs)];
}

function warn(message: string): void {
  console.error(`warning: ${printable(message)}`);
}
