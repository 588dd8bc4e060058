// Files out: replaced in one step, so that a crash leaves the old file or the new one, and never over an input.
import { accessSync, constants, existsSync, mkdirSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { InputError } from "../problem/errors.js";
import { writeFileAtomic } from "./libraries.js";
import { fileError } from "./text.js";

/** Writes a file, and makes its folder if need be. */
export function writeOutput(path: string, content: string | Uint8Array): void {
  try {
    // Replacing a device or a pipe, such as /dev/stdout, would destroy it.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) writeFileSync(path, content);
    else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileAtomic().sync(path, typeof content === "string" ? content : Buffer.from(content));
    }
  } catch (error) {
    throw fileError(`write ${path}`, error);
  }
}

/** Refuses, before any work is done, outputs that cannot be written or that are an input or each other. */
export function checkOutputs(outputs: readonly string[], inputs: readonly string[]): void {
  const taken = new Map(inputs.filter(existsSync).map((path) => [identityOf(path), `the input ${path}`]));
  for (const path of outputs) {
    if (path === "") throw new InputError("the name of an output file is empty");
    try {
      const status = statSync(path, { throwIfNoEntry: false });
      if (status?.isDirectory() || /[\\/]$/.test(path)) throw new InputError(`${path} is a folder; expected a file`);
      accessSync(nearestExisting(path), constants.W_OK);
      if (status && !status.isFile()) continue;
    } catch (error) {
      throw fileError(`write ${path}`, error);
    }
    const identity = identityOf(path);
    if (taken.has(identity)) throw new InputError(`${path} would replace ${taken.get(identity)}; choose another name`);
    taken.set(identity, `the output ${path}`);
  }
}

/** The same for any two names of one file, through links too. */
function identityOf(path: string): string {
  if (!existsSync(path)) {
    const folder = nearestExisting(path);
    return resolve(realpathSync(folder), relative(folder, path));
  }
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

function nearestExisting(path: string): string {
  let place = resolve(path);
  while (!existsSync(place) && place !== dirname(place)) place = dirname(place);
  return place;
}
