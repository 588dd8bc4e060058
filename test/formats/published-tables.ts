// Tables whose structure is known, written as R, pandas and a spreadsheet write them.
import { createRandom } from "../../src/problem/random.js";

const WORDS = "Alder Birch Cedar Elm Fir Hazel Larch Maple Oak Pine Rowan Spruce Teak Willow Yew".split(" ");
const word = (k) => WORDS[k % WORDS.length] + "x".repeat(k / WORDS.length);
const upTo = (count) => Array.from({ length: count }, (_, k) => k);

/** A heading, and the label of line k. A number is written as one. */
const LABELS = [
  ["place", word],
  ["county", (k) => String(1001 + 2 * k).padStart(5, "0")],
  ["year", (k) => 2001 + k],
  ["school_id", (k) => 100231 + ((k * 7919) % 9973)],
  ["size", (k) => k + 1],
  ["season", (k) => `${2010 + k}/${11 + k}`],
  ["cyl", (k) => [4, 6, 8, 12, 5, 3, 10, 16][k] ?? 20 + k],
];
const HEADINGS = [
  word,
  word,
  (k) => 2015 + k,
  (k) => `${2015 + k}/${16 + k}`,
  (k) => `${5 * k}-${5 * k + 4}`,
  (k) => k + 1,
];

const quote = (cell) => (typeof cell === "string" ? `"${cell}"` : cell);
const lines = (rows, delimiter, spell = (cell) => cell) => rows.map((row) => row.map(spell).join(delimiter)).join("\n");
const numbered = ([top, ...rows], from) => [["", ...top], ...rows.map((row, r) => [from(r), ...row])];
const named = ([top, ...rows]) => [top.map(String), ...rows];
const comma = (cell) => (typeof cell === "number" ? String(cell).replace(".", ",") : cell);

const WRITERS = {
  "write.csv": (rows) =>
    lines(
      numbered(named(rows), (r) => String(r + 1)),
      ",",
      quote,
    ),
  "write.csv2": (rows) => lines(named(rows), ";", (cell) => comma(quote(cell))),
  "write.table": (rows) =>
    lines(
      numbered(named(rows), (r) => String(r + 1)),
      " ",
      quote,
    ).slice(3),
  to_csv: (rows) => lines(rows, ","),
  "to_csv with its index": (rows) =>
    lines(
      numbered(rows, (r) => r),
      ",",
    ),
  "to_csv with tabs": (rows) => lines(rows, "\t"),
  sheet: (rows) => {
    const alone = (text) => rows[0].map((_, k) => (k === 0 ? text : ""));
    const all = [alone("Table 3. Pupils"), alone(""), ...rows, alone(""), alone("Source: a census")];
    return `\uFEFF${lines(all, ";", comma).replaceAll("\n", "\r\n")}\r\n`;
  },
};

/** `cells` are the numbers to round, and `groups` the lists of rows or columns whose sums must be kept. */
export function publishedTable(seed) {
  const random = createRandom(seed, "published");
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const kind = pick(["plain", "plain", "down", "down", "across", "long"]);
  const [most, unit] = pick([
    [30, 1],
    [400, 1],
    [90000, 1],
    [4000, 10],
  ]);
  const number = () => 1 + below(most);
  const isNamed = random() < 0.5;

  /** Lines in their order, each with the lines of data that it sums. */
  const side = (depth, label, least) => {
    let [count, groupCount] = [0, 0];
    const [isAbove, grand] = [random() < 0.5, pick(["none", "last", "last", "first"])];
    const grow = (level, size) =>
      upTo(size).flatMap((k) => {
        if (level === 0) return [{ label: label(count), of: [count++], isData: true }];
        const name = `${word(groupCount++)}shire${isNamed ? " Total" : ""}`;
        const parts = grow(level - 1, k > 0 && below(8) === 0 ? 1 : 2 + below(3));
        const sum = { label: name, of: parts.filter((part) => part.isData).flatMap((part) => part.of) };
        return isAbove ? [sum, ...parts] : [...parts, sum];
      });
    const all = grow(depth, depth > 0 ? 2 + below(2) : least + below(5));
    const total = { label: isNamed ? pick(["Total", "All", "Sum"]) : "Kingdom", of: upTo(count) };
    const groups = all.filter((line) => line.of.length > 1).map((line) => line.of);
    if (count < 2 || grand === "none") return { all, count, groups };
    return { all: grand === "last" ? [...all, total] : [total, ...all], count, groups };
  };
  const [corner, label] = kind === "down" ? LABELS[0] : pick(LABELS);
  const heading = kind === "across" ? word : pick(HEADINGS);
  const down = side(kind === "down" ? 1 + below(3) : 0, label, 3);
  const across = side(kind === "across" ? 1 + below(2) : 0, heading, kind === "long" ? 2 : 1);
  const counts = upTo(down.count).map(() => upTo(across.count).map(number));
  const sumOf = (row, column) => row.of.reduce((sum, r) => column.of.reduce((s, c) => s + counts[r][c], sum), 0) / unit;
  const cells = counts.map((row) => row.map((count) => count / unit));
  const writer = pick(Object.keys(WRITERS));
  const isTidy = isNamed && label === word && heading === word && writer !== "sheet";
  if (kind !== "long") {
    const top = [corner, ...across.all.map((column) => column.label)];
    const rows = down.all.map((row) => [row.label, ...across.all.map((column) => sumOf(row, column))]);
    return { text: WRITERS[writer]([top, ...rows]), cells, groups: [...down.groups, ...across.groups], isTidy };
  }
  const rows = down.all.flatMap((row) => across.all.map((column) => [row.label, column.label, sumOf(row, column)]));
  const groups = [
    ...upTo(down.count).map((r) => upTo(across.count).map((c) => r * across.count + c)),
    ...upTo(across.count).map((c) => upTo(down.count).map((r) => r * across.count + c)),
  ];
  const text = WRITERS[writer]([[corner, "kind", "n"], ...rows]);
  return { text, cells: cells.flat().map((cell) => [cell]), groups, isTidy };
}
