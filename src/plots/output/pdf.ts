// Figures to vector PDF, with the fonts embedded.
import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import { InputError, show } from "../../problem/errors.js";
import { type AnyFigure, paperSize, sized } from "../figure.js";
import { POINTS_PER_PIXEL } from "../layout/sheet.js";
import { fontFile, hasLetter } from "../layout/text.js";
import { toSvg } from "./render.js";

/** A PDF has no other font to fall back on, and would show an empty box. */
function checkLetters(svg: string): void {
  for (const [, tag, markup] of svg.matchAll(/(<text[^>]*>)(.*?)<\/text>/gs)) {
    const text = markup.replace(/<[^>]*>/g, "");
    const absent = [...text].find((letter) => !hasLetter(letter, tag.includes("font-weight: bold")));
    if (absent) {
      const found = `the PDF's font, DejaVu Sans, has no ${show(absent)} for ${show(text)}`;
      throw new InputError(`${found}; change that text, or use SVG, which is shown with the reader's fonts`);
    }
  }
}

/**
 * svg-to-pdfkit makes a soft mask of each `clip-path`, which printers turn into pixels. Plotly's are all rectangles,
 * and a nested `svg` of that shape becomes a plain clip.
 */
function withPlainClips(svg: string): string {
  const windows = new Map<string, string>();
  for (const [, id, rectangle] of svg.matchAll(/<clipPath[^>]* id="(\w+)"[^>]*><rect([^>]*)\/>/g)) {
    const box = ["x", "y", "width", "height"].map((name) => new RegExp(` ${name}="([^"]*)"`).exec(rectangle)?.[1] ?? 0);
    windows.set(
      id,
      `<svg x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" viewBox="${box.join(" ")}">`,
    );
  }
  const closers: string[] = [];
  return svg.replace(/<[^>]+>/g, (tag) => {
    if (tag.startsWith("</")) return closers.pop() + tag;
    const [attribute, id] = / clip-path="url\(#(\w+)\)"/.exec(tag) ?? [];
    const opener = windows.get(id ?? "");
    const plain = attribute && opener ? tag.replace(attribute, "") : tag;
    if (tag.endsWith("/>")) return opener ? `${opener}${plain}</svg>` : plain;
    closers.push(opener ? "</svg>" : "");
    return plain + (opener ?? "");
  });
}

/**
 * The figure as a PDF of one page, which is as wide as the figure was laid out for. A figure for the screen gets the
 * page on which its type has the same size. The same figure gives the same bytes.
 */
export async function toPdf(given: AnyFigure): Promise<Uint8Array> {
  const figure = sized(given);
  const { layout } = figure;
  const size = paperSize(figure) ?? [layout.width * POINTS_PER_PIXEL, layout.height * POINTS_PER_PIXEL];
  const svg = await toSvg({ ...figure, layout: { ...layout, meta: undefined } });
  checkLetters(svg);
  const { default: Document } = await import("pdfkit");
  const drawSvg = createRequire(import.meta.url)("svg-to-pdfkit");
  const info = { Creator: "discrepancy-rounding", CreationDate: new Date(0) };
  const pdf = new Document({ size, margin: 0, font: fontFile(""), pdfVersion: "1.4", info });
  pdf.scale(size[0] / layout.width);
  drawSvg(pdf, withPlainClips(svg), 0, 0, {
    width: layout.width,
    height: layout.height,
    assumePt: true,
    fontCallback: (_: string, bold: boolean, italic: boolean): string =>
      fontFile(bold ? "-Bold" : italic ? "-Oblique" : ""),
  });
  pdf.end();
  return buffer(pdf);
}
