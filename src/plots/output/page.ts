// One HTML file with text, tables and interactive figures. It holds Plotly itself, and asks the network for nothing.
import { type AnyFigure, figureJson } from "../figure.js";
import { COLOURS, FONT_FAMILY } from "../layout/theme.js";
import { plotlySource } from "./window.js";

export interface Table {
  readonly title?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

/** A string is a paragraph. All text is shown as it is, never read as HTML. */
export type Block = string | { readonly heading: string } | Table | AnyFigure;

const STYLE = `
body { font: 15px/1.5 ${FONT_FAMILY}; color: ${COLOURS.ink}; max-width: 1080px; margin: 2em auto; padding: 0 1em; }
h2 { margin-top: 2em; border-bottom: 1px solid ${COLOURS.faint}; }
nav a { margin-right: 1em; color: ${COLOURS.blue}; display: inline-block; }
p { white-space: pre-wrap; }
.wide { overflow: auto; margin: 1em 0; }
.table { max-height: 32em; }
table { border-collapse: collapse; font-size: 13px; }
caption { text-align: left; font-weight: bold; padding: 0.3em 0; }
th, td { padding: 0.2em 0.8em; text-align: left; border-bottom: 1px solid ${COLOURS.grid}; }
th { position: sticky; top: 0; background: white; }
.number { text-align: right; font-variant-numeric: tabular-nums; }`;

const DRAW = `
for (const source of document.querySelectorAll("script.figure")) {
  const figure = JSON.parse(source.textContent);
  const config = { displaylogo: false, showSendToCloud: false, toImageButtonOptions: { format: "svg" } };
  Plotly.newPlot(source.previousElementSibling, { ...figure, config: { ...config, ...figure.config } });
}`;

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A table's cell as it is shown: numbers that are not whole get four significant digits. */
export function cellText(cell: string | number): string {
  return typeof cell === "number" && Math.abs(cell) < 1e4
    ? String(Number(cell.toPrecision(4)))
    : String(typeof cell === "number" ? Number(cell.toFixed(1)) : cell);
}

export function htmlTable({ title, columns, rows }: Table): string {
  const align = columns.map((_, k) => (rows.some((row) => typeof row[k] === "number") ? ' class="number"' : ""));
  const line = (tag: string, cells: readonly (string | number)[]): string =>
    `<tr>${cells.map((cell, k) => `<${tag}${align[k] ?? ""}>${escapeHtml(cellText(cell))}</${tag}>`).join("")}</tr>`;
  const caption = title ? `<caption>${escapeHtml(title)}</caption>` : "";
  const body = rows.map((row) => line("td", row)).join("");
  return `<table>${caption}<thead>${line("th", columns)}</thead><tbody>${body}</tbody></table>`;
}

function htmlBlock(block: Block, index: number): string {
  if (typeof block === "string") return `<p>${escapeHtml(block)}</p>`;
  if ("heading" in block) return `<h2 id="part-${index}">${escapeHtml(block.heading)}</h2>`;
  if ("columns" in block) return `<div class="wide table">${htmlTable(block)}</div>`;
  const json = figureJson(block).replaceAll("<", "\\u003c");
  return `<div class="wide"><div></div><script class="figure" type="application/json">${json}</script></div>`;
}

/** The whole page. With more than three headings it opens with links to them. */
export function htmlPage(title: string, blocks: readonly Block[]): string {
  const links = blocks.flatMap((block, index) =>
    typeof block === "object" && "heading" in block ? `<a href="#part-${index}">${escapeHtml(block.heading)}</a>` : [],
  );
  const drawn = blocks.some((block) => typeof block === "object" && "data" in block);
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    `<title>${escapeHtml(title)}</title>`,
    `<style>${STYLE}</style>`,
    `<h1>${escapeHtml(title)}</h1>`,
    ...(links.length > 3 ? [`<nav>${links.join("\n")}</nav>`] : []),
    ...blocks.map(htmlBlock),
    ...(drawn ? [`<script>${plotlySource()}</script>`, `<script>${DRAW}</script>`] : []),
    "</html>\n",
  ].join("\n");
}
