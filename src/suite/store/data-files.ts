// The data files that the user's code names. Its text does not show whether it reads one or writes it, as it would a
// log. So they are no part of a trial's key: a trial records those that it left as they were, and is good while they stay.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { fileError } from "../../formats/text/source.js";

/** The hash of each file, by its path from the experiment's folder. */
export type Hashes = Readonly<Record<string, string>>;

export function hashFile(path: string): string {
  try {
    return createHash("sha256").update(readFileSync(path)).digest("hex");
  } catch (error) {
    throw fileError(`read ${path}`, error);
  }
}

/** Hashes the files now. The function that it gives starts a trial, and the one that this gives ends it. */
export function watchData(paths: readonly string[], folder: string): () => () => Hashes {
  const hashes = paths.map(hashOrNothing);
  const stamp = (path: string): string => {
    const status = statSync(path, { throwIfNoEntry: false });
    return `${status?.mtimeMs} ${status?.size}`;
  };
  return () => {
    const before = paths.map(stamp);
    return () =>
      Object.fromEntries(
        paths.flatMap((path, k) => (stamp(path) === before[k] ? [[relative(folder, path), hashes[k]]] : [])),
      );
  };
}

/** Gives a test of whether the files that a trial recorded are still the same. */
export function dataCheck(folder: string): (recorded?: Hashes) => boolean {
  const known = new Map<string, string>();
  return (recorded = {}) =>
    Object.entries(recorded).every(([path, hash]) => {
      if (!known.has(path)) known.set(path, hashOrNothing(resolve(folder, path)));
      return known.get(path) === hash;
    });
}

function hashOrNothing(path: string): string {
  try {
    return statSync(path).isFile() ? hashFile(path) : "";
  } catch {
    return "";
  }
}
