// Numbers as people and spreadsheets write them: 0.25, 0,25, 25%, 1/4, 1 234,5, −3, 1.5D+2.

export type DecimalMark = "point" | "comma";

/** No number is longer, and the patterns below never see more. */
const LONGEST = 400;

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  point: /^[+-]?[1-9]\d{0,2}(?:(?:[ ',]\d{3})+|(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[ '.]\d{3})+(?:,\d*)?$/,
};
const MISSING = /^(?:|n\/?a|#n\/a|<na>|nan|null|none|\.{1,3}|…|:|-+|—|–|\?)$/i;

/** The value of a plain decimal such as -1.5e3, or NaN. Unlike Number, it refuses "", "0x1f" and "Infinity". */
function plainNumber(text: string): number {
  const value = text.length <= LONGEST && PLAIN.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** The value of a cell under one decimal mark, or NaN. The other mark may only group thousands. */
export function parseNumber(text: string, mark: DecimalMark): number {
  if (text.length > LONGEST || /^[a-z]/i.test(text)) return NaN;
  const plain = mark === "point" ? plainNumber(text) : NaN;
  if (!Number.isNaN(plain)) return plain;
  // The common decimal comma needs none of the work below. Before three digits, it may group thousands.
  if (/^-?\d+,(?:\d\d?|\d{4,})$/.test(text)) return mark === "comma" ? plainNumber(text.replace(",", ".")) : NaN;
  const tidy = text.normalize("NFKC").replace(/[−–]/g, "-").replace(/’/g, "'").replace(/⁄/g, "/").trim();
  // NFKC would turn 10² into 102, and 1½ into 11/2.
  if (/[\u00b2\u00b3\u00b9\u2070-\u2089]|\d[¼-¾⅐-⅞]/.test(text)) return NaN;
  const fraction = /^([+-]?\d+) ?\/ ?(\d+)$/.exec(tidy);
  if (fraction) return Number(fraction[2]) > 0 ? plainNumber(fraction[1]) / plainNumber(fraction[2]) : NaN;
  if (!tidy.endsWith("%")) return plainNumber(withPoint(tidy, mark));
  // Moving the exponent keeps 7% the same number as 0.07, which dividing by 100 need not.
  const percent = withPoint(tidy.slice(0, -1).trimEnd(), mark);
  return /e/i.test(percent) ? plainNumber(percent) / 100 : plainNumber(`${percent}e-2`);
}

/** A number in a format that fixes the point as its decimal mark. A comma is refused: it could mean either thing. */
export function fieldNumber(text: string): number {
  return text.includes(",") ? NaN : parseNumber(text, "point");
}

/** The decimal mark that a cell must have been written with, if only one of the two makes it a number. */
export function markShownBy(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [point, comma] = [parseNumber(text, "point"), parseNumber(text, "comma")].map((value) => !Number.isNaN(value));
  return point === comma ? undefined : point ? "point" : "comma";
}

export function isNumeric(text: string): boolean {
  return !Number.isNaN(parseNumber(text, "point")) || !Number.isNaN(parseNumber(text, "comma"));
}

/** Whether a cell is empty, or one of the usual marks for a missing value. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** The unit of a number's last decimal, or 1 if it is whole. */
export function lastPlace(value: number): number {
  let scale = 1;
  while (scale < 1e15 && Math.round(value * scale) / scale !== value) scale *= 10;
  return 1 / scale;
}

function withPoint(text: string, mark: DecimalMark): string {
  const digits = GROUPED[mark].test(text) ? text.replace(mark === "point" ? /[ ',]/g : /[ '.]/g, "") : text;
  if (mark === "comma" && digits.includes(".")) return "";
  return (mark === "comma" ? digits.replace(",", ".") : digits).replace(/d(?=[+-]?\d)/i, "e");
}
