import { chart } from "../chart.js";
import type { Figure } from "../figure.js";
import type { FrameOptions } from "../layout/grid.js";
import type { Series } from "../layout/series.js";

const MOST_POINTS = 300;

/** The ranks to draw. A sorted curve is smooth, so a few hundred show it as well as a million. */
function ranksOf(count: number): number[] {
  const shown = Math.min(count, MOST_POINTS);
  return Array.from({ length: shown }, (_, k) => Math.round((k * (count - 1)) / Math.max(shown - 1, 1)));
}

/** For each named answer, its rows' violations from the largest to the smallest. `method` gives it a method's look. */
export function violationFigure(
  answers: Readonly<Record<string, { readonly violations: ArrayLike<number>; readonly method?: string }>>,
  options: FrameOptions = {},
): Figure {
  const series = Object.entries(answers).map(([name, { violations, method }]): Series => {
    const sorted = Float64Array.from(violations).sort().reverse();
    const ranks = ranksOf(sorted.length);
    return { name, method, kind: "curve", x: ranks.map((rank) => rank + 1), y: ranks.map((rank) => sorted[rank]) };
  });
  return chart({
    ...options,
    panels: [{ x: { title: "rows, from the most violated" }, y: { title: "violation" }, series }],
  });
}
