// A figure's numbers as LaTeX tables, one for each panel of measurements. They need the package booktabs.
import { sum } from "simple-statistics";
import { Transform } from "unicode2latex";
import {
  type FigureData,
  type Series as FilledSeries,
  lostNote,
  meansText,
  type PanelData,
  worstNote,
} from "../../suite/summarise/figure-data.js";
import type { FrameOptions } from "../layout/grid.js";
import { type Counts, fallsShort, shortfall } from "../layout/series.js";
import { pointsOf } from "../layout/sheet.js";
import { textWidth } from "../layout/text.js";

type Series = FilledSeries & Counts;

/** Plain text, with a heading and a line for each method. */
interface Numbers {
  readonly heading: string;
  readonly lines: readonly (readonly string[])[];
}

/** At `\footnotesize`, LaTeX's own font is no wider than DejaVu Sans is at this size. All lengths are in points. */
const TYPE_SIZE = 7;
const GAP = 6;
const NARROWEST_NAME = 66;
/** The text of an article in one column. */
const USUAL_WIDTH = 345;
const SUBSCRIPT = /[ᵢ-ᵪₐ-ₜⱼ]/;

const transform = new Transform("bibtex");

/** LaTeX's text forms of these come from a font that many installations have only as bitmaps, which journals refuse. */
const SIGNS: Readonly<Record<string, string>> = {
  "−": "$-$",
  "±": "$\\pm$",
  "×": "$\\times$",
  "·": "$\\cdot$",
  "√": "$\\surd$",
  "‖": "$\\|$",
  "†": "$\\dagger$",
};
const OWN = new RegExp(`([${Object.keys(SIGNS).join("")}]|${SUBSCRIPT.source})`);

/** Text that pdfLaTeX sets as it is. None of it is read as a command. */
export function latexText(text: string): string {
  const parts = text.replace(/\p{Cc}/gu, " ").split(OWN);
  const set = (part: string, k: number): string =>
    k % 2 === 0 ? transform.tolatex(part) : (SIGNS[part] ?? `\\textsubscript{${latexText(part.normalize("NFKC"))}}`);
  return parts.map(set).join("");
}

function numberText(value: number, digits: number): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const text =
    value === 0 ? "0" : size >= 10 ** digits - 0.5 && size < 1e6 ? value.toFixed(0) : value.toPrecision(digits);
  return text.replaceAll("-", "−");
}

/** The kth mean, with its count of trials if some are missing. */
function meanText(series: Series, k: number): string {
  const mean = [numberText(series.y[k] ?? Number.NaN, 3), series.tags?.[k]].filter(Boolean).join(" ");
  return shortfall(series, k) ? `${mean} (${shortfall(series, k)})` : mean;
}

function halfWidths({ y, low = y, high = y, counted }: Series): number[] {
  return y.map((_, k) => (counted?.[k] === 1 ? Number.NaN : (high[k] - low[k]) / 2));
}

function exponentText({ fit }: Series): string {
  if (!fit) return "";
  return `${fit.exponent.toFixed(2)} ± ${((fit.high - fit.low) / 2).toFixed(2)}`
    .replace(/^-(?=0\.00)/, "")
    .replace("-", "−");
}

function isBiased({ unbiased, polished }: Series): boolean {
  return unbiased === false || polished === true;
}

/** Methods down and x across; or a line for each point, where the methods do not share their values of x. */
function numbersOf({ title, style, x, y, series, worst }: PanelData, intervals: boolean): Numbers {
  const heading = [...new Set([title, y.label])].filter(Boolean).join(": ");
  const name = (one: Series, setting?: string): string =>
    `${one.label}${setting ? `, ${setting}` : ""}${isBiased(one) ? "\u00a0†" : ""}`;
  const ifIntervals = (cell: string): string[] => (intervals ? [cell] : []);
  const xs = [...new Set(series.flatMap((one) => one.x))].sort((a, b) => Number(a) - Number(b) || 0);
  if (
    style === "bars" ||
    series.some(({ labels }) => labels) ||
    xs.length > 1.5 * Math.max(...series.map((one) => one.x.length))
  ) {
    const ifAt = (cell: string | number): string[] => (style === "bars" ? [] : [String(cell)]);
    const lines = series.flatMap((one) =>
      one.y.map((_, k) => [
        name(one, one.labels?.[k]),
        ...ifAt(one.x[k]),
        meanText(one, k),
        ...ifIntervals(numberText(halfWidths(one)[k], 2)),
      ]),
    );
    return { heading, lines: [["method", ...ifAt(x.label), worst ? "worst" : "mean", ...ifIntervals("±")], ...lines] };
  }
  const ifFitted = (cell: string): string[] => (series.some(({ fit }) => fit) ? [cell] : []);
  const lines = series.map((one) => [
    name(one),
    ...xs.map((at) => (one.x.includes(at) ? meanText(one, one.x.indexOf(at)) : "")),
    ...ifIntervals(numberText(Math.max(...halfWidths(one).filter(Number.isFinite)), 2)),
    ...ifFitted(exponentText(one)),
  ]);
  const head = ["method", ...xs.map(String), ...ifIntervals("±"), ...ifFitted("exponent")];
  return { heading: `${heading}, by ${x.label}`, lines: [head, ...lines] };
}

/** The columns after the first, shared out evenly among as few tables as keep within the width. */
function splitColumns(widths: readonly number[], width: number): number[][] {
  const columns = [...widths.keys()].slice(1);
  const room = width - Math.min(widths[0], NARROWEST_NAME);
  for (let count = 1; ; count++) {
    const size = Math.ceil(columns.length / count);
    const parts = Array.from({ length: Math.ceil(columns.length / size) }, (_, k) =>
      columns.slice(k * size, (k + 1) * size),
    );
    if (size === 1 || parts.every((part) => sum(part.map((column) => widths[column] + GAP)) <= room)) return parts;
  }
}

function tabulars({ heading, lines }: Numbers, width: number): string[] {
  const widths = lines[0].map((_, k) => Math.max(...lines.map((line) => textWidth(line[k], TYPE_SIZE))));
  const row = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;
  const paragraph = (points: number): string => `p{${Math.floor(points)}bp}`;
  const ragged = (text: string): string => `\\raggedright{}${latexText(text)}`;
  return splitColumns(widths, width).map((columns, part) => {
    const rest = sum(columns.map((column) => widths[column] + GAP));
    const [head, ...body] = lines.map((line) => row([ragged(line[0]), ...columns.map((k) => latexText(line[k]))]));
    const title = `\\parbox{${Math.floor(width)}bp}{${ragged(heading)}\\strut}\\par\\nobreak\\noindent`;
    const names = paragraph(Math.min(widths[0] + GAP, width - rest));
    return [
      ...(part === 0 ? [title] : []),
      `\\begin{tabular*}{${Math.floor(width)}bp}{@{\\extracolsep{\\fill}}${names}${"r".repeat(columns.length)}@{}}`,
      "\\toprule",
      head,
      "\\midrule",
      ...body,
      "\\bottomrule",
      "\\end{tabular*}",
    ].join("\n");
  });
}

/** What the tables' marks mean. */
function legendOf(figure: FigureData, trials: number): string {
  const { panels } = figure;
  const series: Series[] = panels.flatMap((panel) => panel.series);
  const short = series.some(fallsShort);
  // A formula's x is the axis, which a reader knows by its label.
  const againstIn = (panel: PanelData): string[] =>
    panel.series.flatMap(({ fit }) => (fit?.against === "x" ? panel.x.label : (fit?.against ?? [])));
  const fits = [...new Set(panels.flatMap(againstIn))];
  const undivided = series.some(({ fit }) => fit?.undivided);
  const notes: [boolean, string][] = [
    [
      trials > 1 && panels.some(({ worst }) => !worst),
      `${meansText(figure, trials)}; ± is half of the widest 95% confidence interval in the line.`,
    ],
    [panels.some(({ worst }) => worst), worstNote(panels, trials)],
    [panels.some(({ lost }) => lost), lostNote(panels)],
    [short, "(k/n): only k of n trials gave a value; the others failed or are missing."],
    [fits.length > 0, `The exponent is fitted against ${fits.join(" or ")}${undivided ? ", before dividing" : ""}.`],
    [series.some(isBiased), "† Gives up E[x] = y."],
  ];
  return notes.flatMap(([holds, note]) => (holds ? note : [])).join(" ");
}

/**
 * A `table` with its caption, or if `bare` only its contents, with the caption in a comment. A figure of bounds alone
 * has no numbers, and gives nothing.
 */
export function latexTable(figure: FigureData, trials: number, { width, bare }: FrameOptions): string | undefined {
  const panels = figure.panels
    .map((panel) => ({ ...panel, series: panel.series.filter(({ role }) => role === "measured") }))
    .filter(({ series }) => series.length > 0);
  if (panels.length === 0) return undefined;
  const points = typeof width === "string" ? pointsOf(width) : USUAL_WIDTH;
  const tables = panels.flatMap((panel) => tabulars(numbersOf(panel, trials > 1 && !panel.worst), points));
  const body = [
    `{\\par\\smallskip\\footnotesize\\setlength{\\tabcolsep}{${GAP / 2}bp}%`,
    `\\noindent${tables.join("\\par\\medskip\n\\noindent")}\\par}`,
  ];
  const caption = latexText(
    `${figure.title.replace(/(?<![.?!])$/, ".")} ${legendOf({ ...figure, panels }, trials)}`.trim(),
  );
  const label = `\\label{tab:${figure.name.replace(/[^\w-]/g, "-")}}`;
  const lines = bare
    ? [`% For the caption: ${caption}`, ...body]
    : ["\\begin{table}", "\\centering", `\\caption{${caption}}`, label, ...body, "\\end{table}"];
  return ["% Needs \\usepackage{booktabs}.", ...lines, ""].join("\n");
}
