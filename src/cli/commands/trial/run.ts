// `dround trial`.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { checkOutputs, writeOutput } from "../../../formats/text/files.js";
import { InputError, unexpected } from "../../../problem/errors.js";
import { replay } from "../../../suite/run/replay.js";
import { ANSWER, PROGRAM_INPUT } from "../../../suite/run/trial-files.js";
import { describeTrial } from "../../../suite/summarise/cells.js";
import { pickTrial, type TrialChoice } from "../../../suite/summarise/pick.js";
import { formatTable, printable } from "../../output.js";
import { openResults, soleFolder } from "../../stored-results.js";

/** The trial no longer gives what is stored. */
const DIFFERENT = 1;

export interface TrialFlags extends Omit<TrialChoice, "at"> {
  readonly at?: string[];
  readonly experiment?: string;
  readonly out: string;
}

export async function writeTrial(root: string, { at = [], experiment, out, ...choice }: TrialFlags): Promise<void> {
  if (out === "") throw unexpected("--out", out, "a folder");
  if (!choice.worst && (choice.metric ?? choice.against)) throw new InputError("--metric and --against need --worst");
  const results = openResults(soleFolder(root));
  const id = pickTrial(results, { ...choice, at: Object.fromEntries(at.map(nameAndValue)) });
  const { instance, answer, flags, extra, inputs, error, observations, difference } = await replay(
    results,
    id,
    experiment,
  );

  const files = { ...instance, ...answer, ...extra };
  const pathsOf = (texts: object): string[] => Object.keys(texts).map((name) => join(out, name));
  checkOutputs(pathsOf({ [ANSWER]: "", [PROGRAM_INPUT]: "", ...files }), inputs);
  for (const [name, text] of Object.entries(files)) writeOutput(join(out, name), text);
  // An earlier trial's files must not pass for this one's.
  for (const name of [ANSWER, PROGRAM_INPUT]) if (!(name in files)) rmSync(join(out, name), { force: true });

  console.log(printable(describeTrial(id)));
  if (error !== undefined) console.log(`It failed, so there is no answer: ${printable(error)}`);
  const rows = observations.map(({ metric, level, value }) => [
    level === undefined ? metric : `${metric} at ${level}`,
    value,
  ]);
  if (rows.length > 0) console.log(formatTable(["metric", "value"], rows));
  console.log(`Wrote ${pathsOf(files).join(", ")}`);
  if (answer && flags)
    console.log(
      `Check it with: dround check ${[...pathsOf({ ...instance, ...answer }), ...flags].map(quoted).join(" ")}`,
    );
  if (difference) {
    console.error(
      `warning: this is not the stored trial, as the code or the data have changed: ${printable(difference)}`,
    );
    process.exitCode = DIFFERENT;
  }
}

function nameAndValue(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (name === undefined) throw unexpected("--at", text, "NAME=VALUE, such as n=64");
  return [name, value];
}

function quoted(word: string): string {
  return /^[\w./\\=:-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;
}
