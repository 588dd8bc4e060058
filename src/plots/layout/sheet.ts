// What a figure is laid out for: a screen, or a width on paper. On paper a pixel has a fixed length, so type keeps its
// size at any width, and it is the arrangement that changes.
import { unexpected } from "../../problem/errors.js";
import { SMALL_SIZE } from "./theme.js";

export interface Sheet {
  /** In pixels. */
  readonly width: number;
  /** The width on paper, in points. A figure for the screen has none. */
  readonly points?: number;
  /** The blank border, in pixels. On paper the page's own margins serve. */
  readonly edge: number;
}

/** A little over the 7 pt that journals ask for. */
const SMALLEST_POINTS = 7.1;
export const POINTS_PER_PIXEL: number = SMALLEST_POINTS / SMALL_SIZE;

/** "pt" is TeX's point, which `\the\columnwidth` prints, and "bp" is PDF's. */
const UNITS: Readonly<Record<string, number>> = { mm: 72 / 25.4, cm: 72 / 2.54, in: 72, pt: 72 / 72.27, bp: 1 };
const [NARROWEST_MM, WIDEST_MM] = [50, 1000];

/** The tallest figure that leaves room for its caption on a journal's page, in millimetres. */
export const PAGE_MM: number = 215;

export function millimetres(points: number): number {
  return points / UNITS.mm;
}

/** A length such as "85mm", in PDF's points. */
export function pointsOf(length: string): number {
  const [, amount, unit] = /^\s*(\d+\.?\d*|\.\d+)\s*(mm|cm|in|pt|bp)\s*$/.exec(length) ?? [];
  const mm = Number(amount) * millimetres(UNITS[unit]);
  if (mm >= NARROWEST_MM && mm <= WIDEST_MM) return Number(amount) * UNITS[unit];
  const expected = `a length from ${NARROWEST_MM}mm to ${WIDEST_MM}mm with its unit, such as 85mm, 3.4in or 241pt`;
  throw unexpected("the width", length, expected);
}

export function sheetOf(width: number | string): Sheet {
  if (typeof width === "number" && width > 0 && width < Infinity) return { width, edge: 14 };
  if (typeof width !== "string") throw unexpected("the width", width, 'a number of pixels, or a length such as "85mm"');
  const points = pointsOf(width);
  return { width: Math.floor(points / POINTS_PER_PIXEL), points, edge: 1 };
}
