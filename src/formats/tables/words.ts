// What a cell's spelling shows, apart from its place in a table.
import { isMissing, isNumeric } from "../text/numbers.js";
import type { TableRow } from "./grid.js";

/** The keys of the names that the header may hold. */
export type Expected = ReadonlySet<string>;

/** Expected names are looked for in this many cells of a line. */
const MOST_NAMES: number = 2000;

const TOTALS: string = "totals?|sum|summe|gesamt|insgesamt|zusammen|totaal|totale|totalt|合计|合計|总计|итого|всего";
const ONLY_TOTAL: RegExp = new RegExp(
  `^(?:(?:grand|row|column) |sub-? ?)?(?:${TOTALS}):?$|^sub-? ?totals?\\b|\\bsub-?totals?$`,
  "iu",
);
const PERHAPS_TOTAL: RegExp = new RegExp(
  `(?<!\\p{L})(?:(?:sub|zwischen)?(?:${TOTALS})|all|overall|both|ensemble|ergebnis|gesamtergebnis)(?!\\p{L})`,
  "iu",
);
const LIKELY_TOTAL: RegExp = new RegExp(
  `(?<!\\p{L})(?:(?:sub|zwischen)?(?:${TOTALS})|(?:gesamt)?ergebnis)(?!\\p{L})|^\\(?(?:all|overall|both|ensemble)\\)?$`,
  "iu",
);

/** A name without its case, accents' encoding, spaces and punctuation: "Max load" is "max_load" and R's "max.load". */
export function nameKey(name: string): string {
  const lower = name.normalize("NFKC").toLowerCase();
  return lower.replace(/[\s_.#-]/g, "") || lower;
}

/** How many of the expected names a line has. */
export function hits({ cells }: TableRow, expected: Expected): number {
  const keys = cells.slice(0, MOST_NAMES).map(nameKey);
  return new Set(keys.filter((key) => expected.has(key))).size;
}

/** Whether a cell is meant as a number, even a missing or mistyped one. Its line must not be taken for a header. */
export function isValue(cell: string): boolean {
  return (
    isNumeric(cell) ||
    isMissing(cell) ||
    /^(?:[+\p{Sc}-]?[\d.,]+\S{0,2}|[+-]?inf(?:inity)?|#\S+[!?])$/iu.test(cell.slice(0, 40))
  );
}

/** 2019, pandas's 2019.0, 2019/20, 3/2019, 201903 or 20190331. */
export function isPeriod(cell: string): boolean {
  return /^(?:\d\d?\/)?(?:18|19|20)\d\d(?:[.,]0|\/\d\d?|\/\d{4})?$|^(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:[0-2]\d|3[01])?$/.test(
    cell,
  );
}

/** Whether a name can only be that of a total. */
export function isOnlyTotal(name: string): boolean {
  return ONLY_TOTAL.test(name);
}

/** Whether a name may be that of a total, as "All regions" and "North Total" may. The numbers must then decide. */
export function isTotalName(name: string): boolean {
  return PERHAPS_TOTAL.test(name);
}

/** The same, but "All Saints" is likelier a name, unless it comes first or last. */
export function namesTotal(name: string, isAtEnd: boolean): boolean {
  return isTotalName(name) && (isAtEnd || isOnlyTotal(name) || LIKELY_TOTAL.test(name));
}

/** Whether a heading is that of codes: "school_id", "Postcode" or "age". */
export function namesCodes(heading: string): boolean {
  return (
    /(?:^|[\s_.])(?:id|fips|zip|key|nr|plz)$|code$|^(?:age|geoid|id[\s_.].*)$/i.test(heading) ||
    /[a-z]I[dD]$/.test(heading)
  );
}

/** Whether a heading is often that of numbered classes, though "day" may also head the counts by day. */
export function namesOrder(heading: string): boolean {
  return /^(?:year|month|quarter|week|day|hour|date|period|wave|grade|class|group|level|rank|row|index|#|var\d)$/i.test(
    heading,
  );
}

/** Whether a heading suggests that its numbers stand for places or kinds. */
export function namesClasses(heading: string): boolean {
  return /^(?:region|district|county|dept|department|ward|tract|zone|sex|gender|type|category|cluster|stratum|no\.)$|.num$|[\s_.](?:no\.?|number)$/i.test(
    heading,
  );
}

/** Whether a name is that of numbers worked out from the others, or counted in them already. */
export function namesDerived(name: string): boolean {
  return /(?<!\p{L})(?:mean|average|avg|median|std|percent(?:age)?|pct|share|rate|ratio|prop(?:ortion)?|cum(?:ulative|sum)?|of which|davon|darunter)(?!\p{L})|^units?$|^%|%\)$|\D %$/iu.test(
    name,
  );
}

/** Whether the first column is 0, 1, 2, … or 1, 2, 3, …, as pandas and R number their rows. */
export function countsRows(count: number, cellOf: (row: number) => string): boolean {
  const first = cellOf(0) === "0" ? 0 : 1;
  for (let row = 0; row < count; row++) if (cellOf(row) !== String(first + row)) return false;
  return true;
}

/** Whether three or more numbers, in their order, are like 4, 6, 8. */
export function hasEqualSteps(numbers: readonly number[]): boolean {
  const step = numbers[1] - numbers[0];
  return (
    numbers.length > 2 && step !== 0 && numbers.every((value, i) => Math.abs(value - numbers[0] - i * step) < 1e-9)
  );
}
