// The size of text, from the packaged font's own widths. It never depends on the machine or the browser, so a figure
// has one layout wherever it is drawn.
import { createRequire } from "node:module";
import type { Font } from "fontkit";
import { FONT_SIZE } from "./theme.js";

const require = createRequire(import.meta.url);

/** From one line of text to the next, as a share of the font's size. Plotly fixes it. */
export const LINE: number = 1.3;

export type Face = "" | "-Bold" | "-Oblique";

export function fontFile(face: Face): string {
  return require.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${face}.ttf`);
}

const fonts = new Map<Face, Font>();

function fontOf(bold: boolean): Font {
  const face = bold ? "-Bold" : "";
  if (!fonts.has(face)) fonts.set(face, require("fontkit").openSync(fontFile(face)));
  return fonts.get(face) as Font;
}

export function hasLetter(letter: string, bold: boolean = false): boolean {
  return fontOf(bold).hasGlyphForCodePoint(letter.codePointAt(0) as number);
}

const letterWidths = [new Map<string, number>(), new Map<string, number>()];

/** As a share of the font's size. A letter that the font lacks is taken to be square, as Chinese ones are. */
function letterWidth(letter: string, bold: boolean): number {
  const known = letterWidths[Number(bold)];
  if (!known.has(letter)) {
    const glyph = fontOf(bold).glyphForCodePoint(letter.codePointAt(0) as number);
    known.set(letter, glyph?.id ? glyph.advanceWidth / fontOf(bold).unitsPerEm : 1);
  }
  return known.get(letter) as number;
}

/** In pixels. */
export function textWidth(text: string, size: number = FONT_SIZE, bold: boolean = false): number {
  let ems = 0;
  for (const letter of text) ems += letterWidth(letter, bold);
  return ems * size;
}

export function widest(texts: readonly string[], size: number = FONT_SIZE): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text, size)), 0);
}

/** The fullest lines that the pieces make. A piece too long for any line is broken between its letters. */
function fill(pieces: readonly string[], joint: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.length - 1;
    if (last >= 0 && fits(lines[last] + joint + piece)) lines[last] += joint + piece;
    else lines.push(...(joint === "" || fits(piece) ? [piece] : fill([...piece], "", fits)));
  }
  return lines;
}

/** The words, with those that belong on one line kept together. */
function phrasesOf(text: string): string[] {
  return text.split(/(?<![=≈]|(?:^|\. )†|† Gives|† Gives up) (?![=≈]|†$)/).filter(Boolean);
}

/**
 * Breaks text at spaces into lines of at most `pixels`. It keeps "n = 10" together, and if it can it moves a closing
 * remark in brackets, or a few words after a plus, to a line of its own.
 */
export function wrap(text: string, pixels: number, size: number = FONT_SIZE, bold: boolean = false): string[] {
  const fits = (line: string): boolean => textWidth(line, size, bold) <= pixels;
  const halves = text.split(/ (?=\([^()]*\)$|\+(?: [^ +()]+){1,4}$)/);
  if (!fits(text) && halves.every(fits)) return halves;
  const words = phrasesOf(text).flatMap((phrase) => (fits(phrase) ? phrase : phrase.split(" ")));
  return fill(words, " ", fits);
}

/** As `wrap`, with the lines as even as that many can be, so that a label leaves no word on its own. */
export function wrapEvenly(text: string, pixels: number, bold: boolean = false): string[] {
  let lines = wrap(text, pixels, FONT_SIZE, bold);
  if (lines.length < 2 || lines[lines.length - 1].startsWith("(")) return lines;
  const least = Math.max(...phrasesOf(text).map((phrase) => textWidth(phrase, FONT_SIZE, bold)));
  for (let room = pixels - FONT_SIZE; room >= least; room -= FONT_SIZE) {
    const narrower = wrap(text, room, FONT_SIZE, bold);
    if (narrower.length > lines.length) break;
    lines = narrower;
  }
  return lines;
}
