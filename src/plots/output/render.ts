// Figures to SVG and PNG with no browser: Plotly runs in a simulated window, and resvg paints what it draws.
import { createRequire } from "node:module";
import { crc32 } from "node:zlib";
import type { Resvg, ResvgRenderOptions } from "@resvg/resvg-js";
import { InputError, show } from "../../problem/errors.js";
import { type AnyFigure, type Figure, paperSize, sized } from "../figure.js";
import { millimetres } from "../layout/sheet.js";
import { fontFile } from "../layout/text.js";
import { type Draw, loadPlotly } from "./window.js";

const require = createRequire(import.meta.url);

/** Reads an SVG with the packaged fonts alone, so that every machine paints the same pixels. */
function readSvg(svg: string, options: ResvgRenderOptions = {}): Resvg {
  const resvg: typeof import("@resvg/resvg-js") = require("@resvg/resvg-js");
  const fontFiles = (["", "-Bold", "-Oblique"] as const).map(fontFile);
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: "DejaVu Sans" };
  return new resvg.Resvg(svg, { font, ...options });
}

/** The other types of trace need a canvas, WebGL, maps from the network, or more of a browser's layout. */
const DRAWABLE = [
  ...["scatter", "bar", "histogram", "box", "violin", "contour", "histogram2dcontour", "pie"],
  ...["funnel", "waterfall", "ohlc", "candlestick", "scatterpolar", "barpolar", "scatterternary"],
];

function checkDrawable({ data, layout }: Figure): void {
  const refuse = (part: string): never => {
    throw new InputError(`${part}, which only a browser can draw; use htmlPage, or show in a notebook`);
  };
  for (const [k, trace] of data.entries()) {
    const { type = "scatter", contours } = trace as { type?: string; contours?: { coloring?: string } };
    if (!DRAWABLE.includes(type)) refuse(`data[${k}].type is ${show(type)}`);
    if (contours?.coloring === "heatmap") refuse(`data[${k}].contours.coloring is "heatmap"`);
  }
  if (layout.images?.length) refuse("the figure has layout.images");
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const EXPONENT =
  /\u200b?<tspan style="font-size: ?70%;?" dy="-0.6em">(−?\d+)<\/tspan><tspan dy="0.42em">\u200b<\/tspan>/g;

/** Plotly sets an exponent in smaller type than a journal allows. The font has raised digits of its own. */
function withRaisedDigits(svg: string): string {
  return svg.replace(EXPONENT, (_, power: string) => power.replace(/./g, (sign) => SUPERSCRIPTS[Number(sign)] ?? "⁻"));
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

/** The figure as SVG. The same figure gives the same bytes. The first call loads Plotly, in about a second. */
export async function toSvg(given: AnyFigure): Promise<string> {
  const figure = sized(given);
  checkDrawable(figure);
  plotly ??= loadPlotly();
  const svg = stabilise(withRaisedDigits(await (await plotly)(figure)));
  const [width, height] = paperSize(figure)?.map((points) => `${Number(millimetres(points).toFixed(3))}mm`) ?? [];
  return width ? svg.replace(/ width="[\d.]+" height="[\d.]+"/, ` width="${width}" height="${height}"`) : svg;
}

/** A PNG's signature and its first chunk take this many bytes. */
const PNG_HEAD = 33;

/** Adds the chunk pHYs, from which a word processor or LaTeX takes the picture's size on paper. */
function withResolution(png: Buffer, dotsPerInch: number): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write("pHYs", 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(dotsPerInch / 0.0254), at);
  chunk[16] = 1; // The unit is the metre.
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, PNG_HEAD), chunk, png.subarray(PNG_HEAD)]);
}

/**
 * Paints an SVG from `toSvg`, with `scale` pixels for each of the figure's. One for paper has 96 of those to the inch,
 * and its PNG stores its resolution.
 */
export function svgToPng(svg: string, scale: number = 2): Uint8Array {
  const png = readSvg(svg, { dpi: 96, fitTo: { mode: "zoom", value: scale } })
    .render()
    .asPng();
  return /^<svg[^>]* width="[\d.]+mm"/.test(svg) ? withResolution(png, 96 * scale) : png;
}
