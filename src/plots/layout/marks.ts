// What is written beside a panel's points: their tags, and how many trials they have if some are missing.
import { compact, plainText } from "../figure.js";
import type { Point } from "../pictures/node-places.js";
import { clearance, trail } from "./labels.js";
import { digitsOf, type Panel, placer, trailsOf } from "./panel.js";
import { markedName, type Series, type Style, shortfall, type Trace } from "./series.js";
import { textWidth } from "./text.js";
import { COLOURS, SMALL_SIZE, textColour } from "./theme.js";

/** The diameter of the ring round a point that lacks trials, and of the room round any other. */
const SIZES = { ring: 16, plain: 8 };

/** Plotly's places for a point's text, from the most liked, with the direction of each. */
const SIDES: readonly (readonly [string, number, number])[] = [
  ["top center", 0, 1],
  ["bottom center", 0, -1],
  ["top left", -1, 1],
  ["bottom right", 1, -1],
  ["top right", 1, 1],
  ["bottom left", -1, -1],
  ["middle right", 1, 0],
  ["middle left", -1, 0],
];

/** More room than this round a text is no better. */
const ENOUGH = 11;

/** The side of a point where its text is furthest from the obstacles. The text then becomes one of them. */
function freestSide(text: string, size: number, [x, y]: Point, area: Point, obstacles: Point[]): string {
  const [half, gap] = [textWidth(text, SMALL_SIZE) / 2, size / 1.6 + 1];
  const near = obstacles.filter((other) => Math.abs(other[0] - x) < 2 * half + 40 && Math.abs(other[1] - y) < 40);
  const tries = SIDES.map(([side, across, up]) => {
    const [middle, level] = [x + across * (gap + half), y + up * (gap + SMALL_SIZE / 2)];
    const covered = trail([
      [middle - half, level],
      [middle + half, level],
    ]);
    const outside = Math.max(0, half - middle, middle + half - area[0] - 8, 5 - level, level + 2 - area[1]);
    return { side, covered, room: Math.min(clearance(covered, near), ENOUGH) - 2 * outside };
  });
  const best = tries.reduce((a, b) => (b.room > a.room ? b : a));
  obstacles.push(...best.covered.flatMap(([x, y]): Point[] => [-5, 0, 5].map((up) => [x, y + up])));
  return best.side;
}

interface Mark {
  readonly x: number | string;
  readonly y: number;
  /** Whether the point has no value, and whether it lacks trials. */
  readonly absent: boolean;
  readonly short: boolean;
  readonly size: number;
  readonly text: string;
  readonly side: string;
}

/** The marks of each series that has some, and the points that their text covers. Bars on their side have it in their names. */
export function placeMarks(panel: Panel, area: Point): { marks: [Series, Mark[]][]; covered: Point[] } {
  const textOf = (series: Series, k: number): string =>
    [series.tags?.[k], shortfall(series, k)].filter(Boolean).join(" ");
  const marked = panel.series.filter((series) => Array.from(series.x).some((_, k) => textOf(series, k)));
  if (panel.sideways || marked.length === 0) return { marks: [], covered: [] };
  const place = placer(panel, area);
  const isShown = (point: Point): boolean => point.every(Number.isFinite);
  const obstacles = trailsOf(panel, area).flat();
  const lines = obstacles.length;
  // Plotly hides a marker that rounding has put outside the range.
  const [low, high] = panel.y.range ?? [0, 1];
  const foot = panel.y.log ? low * (high / low) ** 0.005 : low + 0.005 * (high - low);
  const marks = marked.map((series): [Series, Mark[]] => {
    const points = Array.from(series.x, (x, k) => {
      // A point with no value to draw is a cross on the x axis.
      const absent = !isShown(place(x, series.y[k]));
      const y = absent ? foot : series.y[k];
      const size = shortfall(series, k) && !absent ? SIZES.ring : SIZES.plain;
      return { x, y, absent, size, text: textOf(series, k), short: shortfall(series, k) !== "" };
    }).filter(({ x, text, absent, short }) => (absent ? short && !Number.isNaN(x) : text));
    const sideOf = ({ x, y, text, size }: Omit<Mark, "side">): string =>
      freestSide(text, size, place(x, y), area, obstacles);
    return [series, points.map((point) => ({ ...point, side: sideOf(point) }))];
  });
  return { marks, covered: obstacles.slice(lines) };
}

/** A trace for each series that has something to write. */
export function markTraces(panel: Panel, area: Point, styleOf: (series: Series) => Style): Trace[] {
  return placeMarks(panel, area).marks.map(([series, points]) => {
    const digits = digitsOf(panel);
    const { colour } = styleOf(series);
    return {
      x: points.map(({ x }) => (typeof x === "string" ? plainText(x) : compact(x, digits))),
      y: points.map(({ y }) => compact(y, digits)),
      text: points.map(({ text }) => plainText(text)),
      textposition: points.map(({ side }) => side),
      textfont: { size: SMALL_SIZE, color: textColour(colour) },
      mode: "markers+text",
      marker: {
        symbol: points.map(({ absent }) => (absent ? "x-thin" : "circle")),
        size: points.map(({ size }) => size),
        color: "rgba(0,0,0,0)",
        opacity: 1,
        line: {
          color: points.map(({ absent }) => (absent ? colour : COLOURS.ink)),
          width: points.map(({ short }) => (short ? 1.4 : 0)),
        },
      },
      cliponaxis: false,
      hoverinfo: "skip",
      showlegend: false,
      legendgroup: plainText(markedName(series)),
    };
  });
}
