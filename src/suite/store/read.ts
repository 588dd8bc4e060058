// Reads stored results back.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseJson } from "../../formats/text/json.js";
import { csvParse } from "../../formats/text/libraries.js";
import { readSource } from "../../formats/text/source.js";
import { InputError, unexpected } from "../../problem/errors.js";
import type { Value } from "../define/kind.js";
import { checkManifest } from "../define/schema.js";
import { COLUMN_NAMES, RUN_COLUMNS, SUMMARY_COLUMNS, TIMING_COLUMNS } from "./columns.js";
import { MANIFEST, RUNS, SUMMARY, TIMINGS, TRIALS } from "./files.js";
import type { Manifest, Results, Run, Summary, Timing } from "./results.js";

const TEXT_COLUMNS = ["family", "method", "option", "metric"];
const OPTIONAL_COLUMNS = ["option", "setting", "level", "low", "high"];

/** The folder itself if a run has begun in it, or else those of its folders in which one has. */
export function runFolders(folder: string): string[] {
  const holdsRun = (place: string): boolean => [MANIFEST, TRIALS].some((name) => existsSync(join(place, name)));
  if (holdsRun(folder)) return [folder];
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter(holdsRun);
}

/** Those of `runFolders` that hold results. */
export function resultFolders(folder: string): string[] {
  return runFolders(folder).filter((place) => !isUnfinished(place));
}

export function isUnfinished(folder: string): boolean {
  return existsSync(join(folder, TRIALS)) && !existsSync(join(folder, MANIFEST));
}

/** Whether trials have been kept since the folder's results were written. */
export function hasLaterRun(folder: string): boolean {
  return existsSync(join(folder, TRIALS, MANIFEST));
}

/** The results in a folder such as results/figure1. */
export function readResults(folder: string): Results {
  if (isUnfinished(folder)) {
    const advice = 'the same "dround experiment" goes on with it, and --time-limit ends a trial that never would';
    throw new InputError(`${folder}: this run is unfinished, so it has no results yet; ${advice}`);
  }
  const table = <Line>(file: string, columns: readonly string[]): Line[] => {
    const { name, text } = readSource(join(folder, file));
    if (!text.endsWith("\n")) throw new InputError(`${name} ends in the middle of a line; run the experiment again`);
    return parseTable(name, text, columns);
  };
  return {
    manifest: readManifest(join(folder, MANIFEST)),
    runs: table<Run>(RUNS, RUN_COLUMNS),
    summary: table<Summary>(SUMMARY, SUMMARY_COLUMNS),
    timings: table<Timing>(TIMINGS, TIMING_COLUMNS),
  };
}

export function readManifest(path: string): Manifest {
  return checkManifest(path, parseJson(readSource(path)));
}

/** The lines of one of our tables. Each column that is not one of ours is a parameter. */
export function parseTable<Line>(name: string, text: string, columns: readonly string[]): Line[] {
  let records: string[][];
  try {
    records = csvParse().parse(text);
  } catch (error) {
    throw new InputError(`${name}: ${(error as Error).message}`);
  }
  const [header = [], ...lines] = records;
  const missing = ["family", ...columns].find((column) => !header.includes(column));
  if (missing) throw new InputError(`${name} has no column ${missing}`);
  return lines.map((cells, k) => {
    const parameters: Record<string, Value> = {};
    const line: Record<string, unknown> = { parameters };
    for (const [c, column] of header.entries()) {
      const cell = cells[c];
      const isParameter = !COLUMN_NAMES.includes(column);
      if (cell === "" && (isParameter || OPTIONAL_COLUMNS.includes(column))) continue;
      const value = TEXT_COLUMNS.includes(column) ? cell : parseValue(cell);
      const free = isParameter || column === "setting" || TEXT_COLUMNS.includes(column);
      if (!free && typeof value !== "number") throw unexpected(`${name}, line ${k + 2}: ${column}`, cell, "a number");
      (isParameter ? parameters : line)[column] = value;
    }
    return line as Line;
  });
}

function parseValue(cell: string): Value {
  if (cell === "true" || cell === "false") return cell === "true";
  return Number.isFinite(Number(cell)) && String(Number(cell)) === cell ? Number(cell) : cell;
}
