// Figures to SVG and PNG with no browser: Plotly runs in a simulated window, and resvg paints what it draws.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Resvg, ResvgRenderOptions } from "@resvg/resvg-js";
import type { Element } from "happy-dom";
import { type Figure, paperSize } from "../figure.js";
import { millimetres } from "../layout/sheet.js";
import { fontFile, LINE, textWidth } from "../layout/text.js";

const require = createRequire(import.meta.url);

/** The source of Plotly's bundle. */
export function plotlySource(): string {
  return readFileSync(require.resolve("plotly.js-dist"), "utf8");
}

/** Reads an SVG with the packaged fonts alone, so that every machine paints the same pixels. */
function readSvg(svg: string, options: ResvgRenderOptions = {}): Resvg {
  const resvg: typeof import("@resvg/resvg-js") = require("@resvg/resvg-js");
  const fontFiles = (["", "-Bold", "-Oblique"] as const).map(fontFile);
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: "DejaVu Sans" };
  return new resvg.Resvg(svg, { font, ...options });
}

/** Plotly sizes legends and annotations by their text. Tick labels must stay unmeasured, or it hides them. */
const MEASURED = 'text[class^="legend"], text.annotation-text';

/** The share of a text's width that lies before its anchor. */
const ANCHORS: Readonly<Record<string, number>> = { middle: 0.5, end: 1 };

/** The size that a browser would give a text element. */
function textSize(text: Element): { width: number; height: number; ascent: number } {
  const style = text.getAttribute("style") ?? "";
  const size = Number(/font-size: ([\d.]+)px/.exec(style)?.[1]);
  const spans = [...text.querySelectorAll("tspan.line")];
  const lines = (spans.length > 0 ? spans : [text]).map(({ textContent }) => textContent);
  const width = Math.max(...lines.map((line) => textWidth(line, size, style.includes("font-weight: bold"))));
  return { width: Math.ceil(width), height: size * (LINE * lines.length - 0.1), ascent: size * 0.95 };
}

type Draw = (figure: Figure) => Promise<string>;

async function loadPlotly(): Promise<Draw> {
  const { Window } = await import("happy-dom");
  // The only script that this window ever runs is Plotly's.
  const window = new Window({
    settings: { enableJavaScriptEvaluation: true, suppressInsecureJavaScriptEnvironmentWarning: true },
  });
  window.Element.prototype.getBoundingClientRect = function (this: Element) {
    if (!this.matches(MEASURED)) return new window.DOMRect();
    const { width, height, ascent } = textSize(this);
    const left = Number(this.getAttribute("x")) - width * (ANCHORS[this.getAttribute("text-anchor") ?? ""] ?? 0);
    return new window.DOMRect(left, Number(this.getAttribute("y")) - ascent, width, height);
  };
  window.eval(plotlySource());
  // The figure crosses as JSON because Plotly knows only its own window's arrays and objects.
  const toImage = window.eval(`(json, width, height) =>
    Plotly.toImage(JSON.parse(json), { format: "svg", imageDataOnly: true, width, height })`);
  return (figure) => toImage(JSON.stringify(figure), figure.layout.width, figure.layout.height);
}

/** Takes out the random names that Plotly gives its parts, and what only makes the file longer. */
function stabilise(svg: string): string {
  const ids = new Map<string, string>();
  const rename = (_: string, before: string, id: string): string => {
    if (!ids.has(id)) ids.set(id, `part${ids.size}`);
    return before + ids.get(id);
  };
  const tidy = (tag: string): string =>
    tag
      .replace(/( id="|url\(#)([\w-]+)/g, rename)
      .replace(/ class="[^"]*"/, "")
      .replace(/ (?:fill-|stroke-)?opacity: 1;/g, "")
      .replace(/\d+\.\d{4,}/g, (number) => String(Number(Number(number).toFixed(3))));
  return `${svg.replace(/<[^>]+>/g, tidy).replaceAll("<g/>", "")}\n`;
}

let plotly: Promise<Draw> | undefined;

/** The figure as SVG. The same figure gives the same bytes. The first call loads Plotly, in a second or two. */
export async function toSvg(figure: Figure): Promise<string> {
  plotly ??= loadPlotly();
  const svg = stabilise(await (await plotly)(figure));
  const [width, height] = paperSize(figure)?.map((points) => `${Number(millimetres(points).toFixed(3))}mm`) ?? [];
  return width ? svg.replace(/ width="[\d.]+" height="[\d.]+"/, ` width="${width}" height="${height}"`) : svg;
}

/** Paints an SVG from `toSvg`, with `scale` pixels for each of the figure's. One for paper has 96 of those to the inch. */
export function svgToPng(svg: string, scale: number = 2): Uint8Array {
  return readSvg(svg, { dpi: 96, fitTo: { mode: "zoom", value: scale } })
    .render()
    .asPng();
}
