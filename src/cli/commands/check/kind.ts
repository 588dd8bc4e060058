// A kind of answer that `dround check` knows. Each is one file of kinds/ and one line of kinds.ts. --help loads them
// all, so a kind imports its readers and its check only when it runs.
import type { Command } from "commander";
import type { Verdict } from "../../../check/verdict.js";
import type { Source } from "../../../formats/text/source.js";
import type { ReadingFlags } from "../../options.js";

export interface CheckFlags extends ReadingFlags {
  readonly maxViolation?: number;
  readonly json?: boolean;
}

export interface Request<Flags extends CheckFlags = CheckFlags> {
  /** The problem's files, then the answer. */
  readonly files: readonly string[];
  readonly flags: Flags;
  /** The first file, read once however often it is asked for: it may be a pipe. */
  source(): Source;
}

export interface Kind<Flags extends CheckFlags = CheckFlags> {
  /** Completes "checking ...". */
  readonly name: string;
  /** The files that come before the answer. */
  readonly files: readonly string[];
  /** The flags that it takes, besides those of every kind. A flag that is given rules out the kinds that lack it. */
  readonly flags: readonly string[];
  /** Adds its options to the command. One that several kinds take is added by only one of them. */
  declare?(command: Command): void;
  /** Whether the files are of this kind. It is asked only when the flags leave a choice. */
  recognises?(request: Request<Flags>): boolean | Promise<boolean>;
  check(request: Request<Flags>): Promise<Verdict>;
}
