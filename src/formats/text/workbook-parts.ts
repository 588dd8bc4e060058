// What a workbook's XML says and read-excel-file does not tell: which sheets are hidden, which numbers are shown as
// percentages or codes, and which cells hold an error or a formula with no value, both of which it would give as empty.
import { posix } from "node:path";
import { InputError, show } from "../../problem/errors.js";
import { checkLimit, LIMITS } from "./limits.js";

export type Parts = ReadonlyMap<string, Buffer>;

export interface Sheet {
  readonly name: string;
  /** Its place in the workbook, from 1, and the part that holds its cells. */
  readonly number: number;
  readonly part: string;
  /** Whether it is visible and has a cell with something in it. */
  readonly isShown: boolean;
}

/** How a number is shown, where that changes what it means: as a percentage, or with leading zeros to this width. */
export type Look = "percent" | number;

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const PERCENT_FORMATS: readonly string[] = ["9", "10"];
const CELL: RegExp = /<(?:\w+:)?c\s([^<>]*[^<>/])>((?:(?!<(?:\w+:)?c\s).)*?)<\/(?:\w+:)?c>/gs;
const VALUE: RegExp = /<(?:\w+:)?(?:v|t)(?:\s[^<>]*)?>[^<]/;

function attribute(tag: string, name: string): string | undefined {
  const value = new RegExp(`(?:^|[\\s:])${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
  return value?.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi, (all, code, word) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[word] ?? all),
  );
}

function tagsOf(xml: Buffer | string | undefined, name: string): string[] {
  return String(xml ?? "").match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, "g")) ?? [];
}

export function sheetsOf(parts: Parts): Sheet[] {
  const links = tagsOf(parts.get("xl/_rels/workbook.xml.rels"), "Relationship");
  const targets = new Map(links.map((tag) => [attribute(tag, "Id"), attribute(tag, "Target") ?? ""]));
  return tagsOf(parts.get("xl/workbook.xml"), "sheet").map((tag, k) => {
    const part = posix.resolve("/xl", targets.get(attribute(tag, "id")) ?? "").slice(1);
    const isVisible = (attribute(tag, "state") ?? "visible") === "visible";
    const isShown = isVisible && VALUE.test(parts.get(part)?.toString("latin1") ?? "");
    return { name: attribute(tag, "name") ?? "", number: k + 1, part, isShown };
  });
}

/** The look of each style, by its number. */
function looksOf(parts: Parts): (Look | undefined)[] {
  const styles = String(parts.get("xl/styles.xml") ?? "");
  const codes = new Map(
    tagsOf(styles, "numFmt").map((tag) => [attribute(tag, "numFmtId"), attribute(tag, "formatCode")]),
  );
  return tagsOf(styles.split(/<\/?(?:\w+:)?cellXfs\b/)[1], "xf").map((tag) => {
    const id = attribute(tag, "numFmtId") ?? "0";
    const code = codes.get(id) ?? "";
    // A sign in quotes or after a backslash is only printed, and does not multiply by 100.
    if (PERCENT_FORMATS.includes(id) || code.replace(/"[^"]*"|[\\_*]./g, "").includes("%")) return "percent";
    return /^00+$/.test(code) ? code.length : undefined;
  });
}

/**
 * The sheet's XML with its errors, such as #DIV/0!, turned into text, and the looks of its numbers under "row,column",
 * counted from 0. It refuses a formula with no value, and a sheet that spans more cells than the limit.
 */
export function prepareSheet(name: string, parts: Parts, sheet: Sheet): { xml: string; looks: Map<string, Look> } {
  const styles = looksOf(parts);
  const looks = new Map<string, Look>();
  let [height, width] = [0, 0];
  const xml = String(parts.get(sheet.part) ?? "").replace(CELL, (cell, tag: string, content: string) => {
    const [address = "", letters = "", digits = ""] = /\br=["']([A-Z]+)(\d+)/.exec(tag) ?? [];
    const type = /\bt=["'](\w+)/.exec(tag)?.[1];
    if (!VALUE.test(content)) {
      if (type === "str" || !/<(?:\w+:)?f\b/.test(content)) return cell;
      const place = `${name}, sheet ${show(sheet.name)}, cell ${address.slice(3)}`;
      throw new InputError(`${place} has a formula with no value; open the workbook in a spreadsheet, and save it`);
    }
    const [row, column] = [Number(digits), [...letters].reduce((so, letter) => 26 * so + letter.charCodeAt(0) - 64, 0)];
    [height, width] = [Math.max(height, row), Math.max(width, column)];
    const look = styles[Number(/\bs=["'](\d+)/.exec(tag)?.[1] ?? 0)];
    if (look !== undefined) looks.set(`${row - 1},${column - 1}`, look);
    return type === "e" ? cell.replace(/\bt=(["'])e\1/, 't="str"') : cell;
  });
  checkLimit(`${name}, sheet ${show(sheet.name)},`, height, "lines", LIMITS.dimension);
  checkLimit(
    `${name}, sheet ${show(sheet.name)},`,
    height * width,
    "cells up to its last row and column",
    LIMITS.cells,
  );
  return { xml, looks };
}
