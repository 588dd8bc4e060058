// Whether a column to balance holds numbers or categories, and the doubts that its cells leave about that.
import { InputError, show } from "../../problem/errors.js";
import { isMissing, isNumeric } from "../text/numbers.js";
import { type Categories, cellPlace } from "./columns.js";
import { cellAt, rowCount, type Table } from "./table.js";

/** A column's type shows within so many lines, and a million of them need not become text. */
const LOOKED_AT = 2000;

/** A column whose categories outnumber half the lines is doubted if it has this many, and refused past the second. */
const MANY_CATEGORIES = 10;
const MOST_CATEGORIES = 200;

/** So many different numbers are more likely amounts than the names of classes. */
const MANY_AMOUNTS = 5;

const CODE_HEADING = /(?:^|[^a-z])(?:codes?|zip|fips)(?:$|[^a-z])|(?:post|zip)code|[_. ]id$/i;
const AMOUNT = /^(?:[<>≤≥~]=?\s*[+-]?\d[\d.,]*|[+-]?\d[\d.,]*\s*[\p{L}°][\p{L}°/²³. ]*\d?)$/u;

/** For a column that was guessed to hold numbers. */
export function doubtNumbers(table: Table, k: number, values: Float64Array): void {
  const texts = Array.from({ length: Math.min(LOOKED_AT, rowCount(table)) }, (_, row) => cellAt(table, row, k));
  const asCodes = `--categories ${show(table.columns[k])} balances each code's count`;
  const doubts: [RegExp, string][] = [
    [/^0\d+$/, `if the column holds codes, ${asCodes}`],
    [/\d\s*\/\s*\d/, "if it is two readings, give each a column of its own, and if it is a name, use --categories"],
  ];
  for (const [pattern, advice] of doubts) {
    const row = texts.findIndex((text) => pattern.test(text));
    if (row < 0) continue;
    const value = Number(values[row].toPrecision(4));
    table.warn(`${cellPlace(table, row, k)} is ${show(texts[row])}, which is read as the number ${value}; ${advice}`);
    return;
  }
  const distinct = new Set(values.subarray(0, LOOKED_AT).filter((value) => !Number.isNaN(value)));
  if (CODE_HEADING.test(table.columns[k]) && distinct.size > 2 && [...distinct].every(Number.isInteger)) {
    table.warn(
      `${table.name}: ${show(table.columns[k])} is read as amounts, though it is named like a code; ${asCodes}`,
    );
  }
}

/** For a column that was guessed to hold categories. With `missing`, a mark for no value is expected. */
export function doubtCategories(table: Table, k: number, { codes, names }: Categories, missing?: boolean): void {
  const tell = (name: string, doubt: string): void =>
    table.warn(`${cellPlace(table, codes.indexOf(names.indexOf(name)), k)} is ${show(name)}, which ${doubt}`);
  const settled = `--categories ${show(table.columns[k])} says that it is one`;
  const amounts = names.filter((name) => isNumeric(name) || AMOUNT.test(name));
  // "none" is as often an answer as the lack of one.
  const mark = missing ? undefined : names.find((name) => isMissing(name) && !/^none$/i.test(name));
  if (amounts.length >= MANY_AMOUNTS && 2 * amounts.length > names.length) {
    const example = amounts.find((name) => !isNumeric(name)) ?? amounts[0];
    tell(example, `is read as a category; to balance amounts, write them all as bare numbers, or else ${settled}`);
  } else if (mark !== undefined) {
    tell(mark, `is read as a category, but may mark a missing value; --missing accepts those, and ${settled}`);
  } else if (names.length >= MANY_CATEGORIES && 2 * names.length > codes.length) {
    table.warn(
      `${crowded(table, k, names)}, so most cannot be balanced; if it holds dates or amounts, write them as numbers`,
    );
  }
}

/** Each category is a row to balance, so a column of names would take minutes and gain nothing. */
export function refuseIdentifiers(table: Table, k: number, { codes, names }: Categories): void {
  if (names.length <= MOST_CATEGORIES || 2 * names.length <= codes.length) return;
  throw new InputError(
    `${crowded(table, k, names)}: it names the units, and cannot be balanced. Leave it out, or make it the --strata`,
  );
}

function crowded(table: Table, k: number, names: readonly string[]): string {
  return `${table.name}: ${show(table.columns[k])} has ${names.length} categories in ${rowCount(table)} lines`;
}
