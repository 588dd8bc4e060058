// Files out: replaced in one step, so that a crash leaves the old file or the new one, and never over an input.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { InputError } from "../../problem/errors.js";
import { fileError } from "./source.js";

/** Text, bytes, or pieces that are made as they are written. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array>;

/**
 * Writes a file, zipped if its name ends in .gz, and makes its folder if need be. A link is followed, and a file that is
 * replaced keeps its mode.
 */
export function writeOutput(path: string, plain: Content): void {
  const content = /\.gz$/i.test(path) ? gzipSync(bytesOf(plain)) : plain;
  // Resolved as in checkOutputs: "new/../in.csv" is "in.csv" as soon as the folder "new" is made.
  const target = resolve(path);
  try {
    const old = fs.statSync(target, { throwIfNoEntry: false });
    const descriptor = descriptorOf(target);
    // Replacing a device or a pipe would destroy it, and so would replacing the log behind `/dev/stdout >> log`.
    if (old && !old.isFile()) writeInPlace(target, content);
    else if (old && descriptor !== undefined) pour(descriptor, content);
    else replace(old ? fs.realpathSync(target) : target, content, old?.mode);
  } catch (error) {
    throw fileError(`write ${path}`, error);
  }
}

/** The open file of this process that a name such as /dev/stdout or /dev/fd/3 stands for. */
function descriptorOf(path: string): number | undefined {
  const digits = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return digits === undefined ? { "/dev/stdout": 1, "/dev/stderr": 2 }[path] : Number(digits);
}

function piecesOf(content: Content): Iterable<string | Uint8Array> {
  return typeof content === "string" || content instanceof Uint8Array ? [content] : content;
}

export function bytesOf(content: Content): Buffer {
  return Buffer.concat(
    Array.from(piecesOf(content), (piece) => (typeof piece === "string" ? Buffer.from(piece) : piece)),
  );
}

function pour(file: number, content: Content): void {
  // Unlike one write, this goes on after a short one, so a full disk is an error and not a truncated file.
  for (const piece of piecesOf(content)) fs.writeFileSync(file, piece);
}

function writeInPlace(path: string, content: Content): void {
  const file = fs.openSync(path, "w");
  try {
    pour(file, content);
  } finally {
    fs.closeSync(file);
  }
}

function replace(path: string, content: Content, mode: number | undefined): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.dround-${randomUUID()}.tmp`);
  try {
    const file = fs.openSync(draft, "wx", mode);
    try {
      pour(file, content);
      if (mode !== undefined) fs.fchmodSync(file, mode);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Refuses, before any work is done, outputs that cannot be written or that are an input or each other. */
export function checkOutputs(outputs: readonly string[], inputs: readonly string[]): void {
  const taken = new Map(inputs.filter(fs.existsSync).map((path) => [identityOf(path), `the input ${path}`]));
  for (const path of outputs) {
    if (path === "") throw new InputError("the name of an output file is empty");
    try {
      const status = fs.statSync(resolve(path), { throwIfNoEntry: false });
      if (status?.isDirectory() || /[\\/]$/.test(path)) throw new InputError(`${path} is a folder; expected a file`);
      fs.accessSync(nearestExisting(path), fs.constants.W_OK);
      if (status && !status.isFile()) continue;
    } catch (error) {
      throw fileError(`write ${path}`, error);
    }
    const identity = identityOf(resolve(path));
    if (taken.has(identity)) throw new InputError(`${path} would replace ${taken.get(identity)}; choose another name`);
    taken.set(identity, `the output ${path}`);
  }
}

/** The same for any two names of one file, through links too. */
function identityOf(path: string): string {
  if (!fs.existsSync(path)) {
    const folder = nearestExisting(path);
    return resolve(fs.realpathSync(folder), relative(folder, path));
  }
  const { dev, ino } = fs.statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

function nearestExisting(path: string): string {
  let place = resolve(path);
  while (!fs.existsSync(place) && place !== dirname(place)) place = dirname(place);
  return place;
}
