// One sheet of an .xlsx workbook as comma-separated text, so that every reader of tables takes it. A line is a row of
// the sheet. The cells' types survive: all text is in quotes, and no number is.
import { spawnSync } from "node:child_process";
import { deserialize } from "node:v8";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { unpack } from "./archive.js";
import { fflate, workbookLibrary } from "./libraries.js";
import { type ReadOptions, warn } from "./options.js";
import { type Look, type Parts, prepareSheet, type Sheet, sheetsOf } from "./workbook-parts.js";

type Value = string | number | boolean | Date | null;

/** The library answers with a promise and our readers do not, so it runs in a process of its own. */
const READER: string = `
const [library, sheet] = process.argv.slice(1);
const send = (answer) => process.stdout.write(require("node:v8").serialize(answer));
require("node:stream/consumers").buffer(process.stdin)
  .then((archive) => require(library).readSheet(archive, Number(sheet)))
  .then(send, (error) => send(error.message));`;

export function readWorkbook(name: string, bytes: Uint8Array, options: ReadOptions): { sheet: string; text: string } {
  const parts = unpack(name, bytes, (file) => /^xl\/.*\.(?:xml|rels)$/.test(file));
  if (!parts.has("xl/workbook.xml")) {
    throw new InputError(
      `${name} is a zip archive, but no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV`,
    );
  }
  const sheets = sheetsOf(parts);
  const sheet = chooseSheet(name, sheets, options);
  const { xml, looks } = prepareSheet(name, parts, sheet);
  const others = new Set(sheets.map(({ part }) => part));
  const needed = new Map([...parts].filter(([part]) => !others.has(part))).set(sheet.part, Buffer.from(xml));
  const rows = valuesOf(name, needed, sheet);
  const margin = rows[0]?.findIndex((_, column) => rows.some((row) => row[column] !== null)) ?? -1;
  if (margin < 0) throw new InputError(`${name}, sheet ${show(sheet.name)}, is empty`);
  const lineOf = (row: Value[], r: number): string =>
    row
      .slice(margin)
      .map((value, c) => cellText(value, looks.size > 0 ? looks.get(`${r},${margin + c}`) : undefined))
      .join();
  return { sheet: sheet.name, text: `${rows.map(lineOf).join("\n")}\n` };
}

function chooseSheet(name: string, sheets: readonly Sheet[], options: ReadOptions): Sheet {
  const namesOf = (some: readonly Sheet[]): string =>
    some
      .slice(0, 20)
      .map((sheet) => show(sheet.name))
      .join(", ");
  if (options.sheet !== undefined) {
    const wanted = String(options.sheet);
    const found =
      sheets.find((sheet) => sheet.name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (found) return found;
    throw unexpected("--sheet", options.sheet, `a sheet of ${name}: ${namesOf(sheets)}, or its number from 1`);
  }
  const [first, ...rest] = sheets.filter(({ isShown }) => isShown);
  if (!first) throw new InputError(`${name} has no visible sheet with anything in it; --sheet names a hidden one`);
  if (rest.length > 0)
    warn(options, `${name} is read from its sheet ${show(first.name)}; --sheet names another: ${namesOf(rest)}`);
  return first;
}

function valuesOf(name: string, parts: Parts, sheet: Sheet): Value[][] {
  const { stdout, stderr, status, error } = spawnSync(
    process.execPath,
    ["-e", READER, workbookLibrary(), String(sheet.number)],
    {
      input: fflate().zipSync(Object.fromEntries(parts), { level: 0 }),
      maxBuffer: Infinity,
    },
  );
  if (/out of memory/i.test(String(stderr))) {
    throw new InputError(`${name} needs more memory than Node's heap has; save the sheet as CSV, which needs far less`);
  }
  const answer: Value[][] | string = status === 0 ? deserialize(stdout) : (error?.message ?? String(stderr).trim());
  if (typeof answer === "string") throw new InputError(`cannot read ${name}, sheet ${show(sheet.name)}: ${answer}`);
  return answer;
}

function cellText(value: Value, look: Look | undefined): string {
  if (value === null) return "";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  // A line break would put the lines below out of step with the sheet's rows.
  if (typeof value === "string") return `"${value.replaceAll('"', '""').replace(/\r\n?|\n/g, " ")}"`;
  if (value instanceof Date) {
    const moment = new Date(1000 * Math.round(value.getTime() / 1000)).toJSON() ?? "#DATE!";
    return `"${moment.replace(/(?:T00:00:00)?\.000Z$/, "").replace(/^1899-12-3[01]T/, "")}"`;
  }
  if (look === "percent") return `${Number((100 * value).toPrecision(15))}%`;
  return look && Number.isInteger(value) && value >= 0 ? `"${String(value).padStart(look, "0")}"` : String(value);
}
