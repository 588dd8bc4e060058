// Finished trials, one JSON line each. Every process appends to a new file of its own, so writers never meet, even on
// a network file system, and nothing is ever appended after a torn line.
import { randomUUID } from "node:crypto";
import { appendFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeOutput } from "../../formats/text/files.js";
import { fileError } from "../../formats/text/source.js";
import type { Outcome } from "../run/trial.js";

const ENDING = ".jsonl";

/**
 * The outcome under each key. A success outranks a failure. A torn line is left out, so its trial runs again, and so
 * is an outcome that is not `current`.
 */
export function readJournal(folder: string, current: (outcome: Outcome) => boolean): Map<string, Outcome> {
  const outcomes = new Map<string, Outcome>();
  for (const file of journalFiles(folder)) {
    for (const line of readFileSync(file, "utf8").split("\n")) {
      const entry = parseLine(line);
      if (entry && current(entry.outcome) && !succeeded(outcomes.get(entry.key)))
        outcomes.set(entry.key, entry.outcome);
    }
  }
  return outcomes;
}

export function succeeded(outcome: Outcome | undefined): boolean {
  return outcome !== undefined && !("error" in outcome);
}

/** A function that has handed its line to the operating system by the time it returns. */
export function journalWriter(folder: string): (key: string, outcome: Outcome) => void {
  const path = newFile(folder);
  return (key, outcome) => {
    try {
      appendFileSync(path, toLine(key, outcome));
    } catch (error) {
      throw fileError(`keep a trial in ${folder} (the same command goes on from the last one kept)`, error);
    }
  };
}

/** Leaves only these outcomes. */
export function replaceJournal(folder: string, outcomes: ReadonlyMap<string, Outcome>): void {
  const old = journalFiles(folder);
  writeOutput(newFile(folder), [...outcomes].map(([key, outcome]) => toLine(key, outcome)).join(""));
  for (const file of old) rmSync(file);
}

/** Oldest first. */
function journalFiles(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => name.endsWith(ENDING));
  return names.sort().map((name) => join(folder, name));
}

function newFile(folder: string): string {
  return join(folder, `${Date.now()}-${randomUUID()}${ENDING}`);
}

function toLine(key: string, outcome: Outcome): string {
  return `${JSON.stringify({ key, outcome })}\n`;
}

function parseLine(line: string): { key: string; outcome: Outcome } | undefined {
  try {
    const entry = JSON.parse(line);
    return Array.isArray(entry.outcome.observations) || typeof entry.outcome.error === "string" ? entry : undefined;
  } catch {
    return undefined;
  }
}
