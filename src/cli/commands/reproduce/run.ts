// `dround reproduce`.
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../../../problem/errors.js";
import { bundledNames, loadExperiment } from "../../../suite/define/load.js";
import { planExperiment } from "../../../suite/run/plan.js";
import { differencesFrom } from "../../../suite/run/reproduce.js";
import { type Outcome, unseededWarnings } from "../../../suite/run/trial.js";
import { MANIFEST } from "../../../suite/store/files.js";
import { readManifest, resultFolders } from "../../../suite/store/read.js";
import { resultsOf } from "../../../suite/summarise/summary.js";
import { counted, printable } from "../../output.js";
import { runWithProgress } from "../../progress.js";

const DIFFERENT = 1;

export interface ReproduceFlags {
  readonly results: string;
  readonly jobs?: number;
  readonly timeLimit?: number;
}

export async function reproduce(names: readonly string[], { results, ...watching }: ReproduceFlags): Promise<void> {
  for (const name of names.length > 0 ? names : storedQuickNames(results)) {
    const source = await loadExperiment(name);
    const folder = join(results, source.name);
    if (!existsSync(join(folder, MANIFEST)))
      throw new InputError(`${folder} holds no results; --results names their folder`);
    const plan = await planExperiment(source, readManifest(join(folder, MANIFEST)));
    const outcomes: Outcome[] = [];
    await runWithProgress(plan, [...plan.trials.keys()], watching, (index, outcome) => {
      outcomes[index] = outcome;
    });
    for (const warning of unseededWarnings(plan, outcomes)) console.error(`warning: ${printable(warning)}`);
    const differences = await differencesFrom(folder, resultsOf(plan, outcomes));
    console.log(
      `${source.name}: ${differences.length > 0 ? "DIFFERENT" : "identical"} (${counted(outcomes.length, "trial")})`,
    );
    for (const difference of differences) console.log(`  ${printable(difference)}`);
    if (differences.length > 0) process.exitCode = DIFFERENT;
  }
  if (process.exitCode === DIFFERENT)
    console.log("If the change is meant, store it with: dround experiment NAME --force");
}

function storedQuickNames(results: string): string[] {
  const ours = bundledNames();
  const names = resultFolders(results).flatMap((folder) => {
    const name = basename(folder);
    if (ours.includes(name) && !readManifest(join(folder, MANIFEST)).full) return [name];
    console.log(
      `${printable(name)}: skipped, as it is ${ours.includes(name) ? "a --full run" : "not one of ours"}; name it to check it`,
    );
    return [];
  });
  if (names.length === 0) throw new InputError(`${results} holds no quick results of our experiments; expected some`);
  for (const name of ours) if (!existsSync(join(results, name, MANIFEST))) console.log(`${name}: no stored results`);
  return names;
}
