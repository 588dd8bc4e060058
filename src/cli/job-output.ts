// What `table`, `weights` and `assign` share in their summaries and reports.
import type { Cell } from "../formats/tables/csv.js";
import type { Block } from "../plots/output/page.js";
import { formatNumber, formatTable } from "./output.js";

export interface Listing {
  readonly heading: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** Whether its numbers are the answer itself, and so are shown with every digit. */
  readonly exact?: boolean;
}

/** One thing's size in the answer, and under the plain way of doing the job, with a range if that is random. */
export interface Pair {
  readonly name: string;
  readonly ours: number;
  readonly plain: number;
  readonly low?: number;
  readonly high?: number;
}

export interface Comparison {
  readonly title: string;
  readonly note: string;
  readonly axis: string;
  readonly ours: string;
  readonly plain: string;
  readonly pairs: readonly Pair[];
}

/** The most rows and columns of a listing, on a terminal and on a page. */
const PRINTED = { rows: 40, columns: 14 };
const REPORTED = { rows: 2000, columns: 100 };
const MOST_PAIRS = 25;

/** To three decimal places. */
export function brief(value: number): number {
  return Number(value.toFixed(3));
}

/** A sum with all its digits, but for the last few, which binary arithmetic spoils. */
export function inFull(sum: number): number {
  return Number(sum.toPrecision(14));
}

export function summaryText(
  lines: readonly string[],
  listings: readonly Listing[],
  key: readonly string[] = [],
): string {
  const tables = listings
    .filter(({ rows }) => rows.length > 0)
    .map((listing) => {
      const { columns, rows, rest } = cut(listing, PRINTED, formatNumber);
      return formatTable(columns, rows) + (rest && `\n  ${rest}`);
    });
  return [lines.join("\n"), ...tables, ...key].join("\n\n");
}

export async function reportPage(
  title: string,
  lines: readonly string[],
  comparison: Comparison,
  listings: readonly Listing[],
): Promise<string> {
  const { cellText, htmlPage } = await import("../plots/output/page.js");
  const tables = listings
    .filter(({ rows }) => rows.length > 0)
    .flatMap((listing): Block[] => {
      const { columns, rows, rest } = cut(listing, REPORTED, cellText);
      return [{ heading: listing.heading }, { columns, rows }, ...(rest ? [rest] : [])];
    });
  const figures = comparison.pairs.length > 0 ? [await comparisonFigure(comparison)] : [];
  return htmlPage(title, [lines.join("\n"), ...figures, ...tables]);
}

/** The part that is shown. A number that `shownAs` would shorten too much becomes text. */
function cut(
  listing: Listing,
  most: typeof PRINTED,
  shownAs: (value: number) => string,
): Omit<Listing, "heading"> & { rest: string } {
  const spell = (cell: Cell): Cell => {
    if (typeof cell === "string") return cell;
    const text = listing.exact ? String(cell) : formatNumber(cell);
    return shownAs(cell) === text ? cell : text;
  };
  const parts = (["rows", "columns"] as const).flatMap((part) => {
    const more = listing[part].length - most[part];
    return more > 0 ? [`${more.toLocaleString("en-US")} more ${more > 1 ? part : part.slice(0, -1)}`] : [];
  });
  return {
    columns: listing.columns.slice(0, most.columns),
    rows: listing.rows.slice(0, most.rows).map((row) => row.slice(0, most.columns).map(spell)),
    rest: parts.length > 0 ? `… and ${parts.join(" and ")}, which --json has` : "",
  };
}

/** Two panels of bars on one scale. Of many pairs, it shows those that are largest in either. */
async function comparisonFigure({ title, note, axis, ours, plain, pairs }: Comparison): Promise<Block> {
  const [{ chart }, { COLOURS }] = await Promise.all([import("../plots/chart.js"), import("../plots/layout/theme.js")]);
  const largest = (side: "ours" | "plain"): Pair[] => pairs.toSorted((a, b) => b[side] - a[side]);
  const kept = new Set([...largest("ours").slice(0, MOST_PAIRS / 2), ...largest("plain").slice(0, MOST_PAIRS / 2)]);
  const shown = pairs.length > MOST_PAIRS ? pairs.filter((pair) => kept.has(pair)) : pairs;
  // Plotly stacks bars of one name, so a repeated name gets a number.
  const x = shown.map(({ name }, k) =>
    shown.findIndex((pair) => pair.name === name) < k ? `${name} (${k + 1})` : name,
  );
  const most = Math.max(...shown.flatMap((pair) => [pair.ours, pair.plain, pair.high ?? 0])) || 1;
  const ranges = shown[0].high !== undefined && {
    low: shown.map(({ low = 0 }) => low),
    high: shown.map(({ high = 0 }) => high),
  };
  const series = [
    { name: ours, y: shown.map((pair) => pair.ours), colour: COLOURS.blue },
    { name: plain, y: shown.map((pair) => pair.plain), colour: COLOURS.faint, ...ranges },
  ];
  const panels = series.map((one) => ({
    title: one.name,
    x: { title: "" },
    y: { title: axis, range: [0, 1.05 * most] as const },
    series: [{ ...one, x, kind: "bars" as const, biased: false }],
    sideways: true,
  }));
  const selection = shown.length < pairs.length ? ` Of ${pairs.length}, those largest on either side are shown.` : "";
  return chart({ title, note: note + selection, panels });
}
