// Samples on a map: the population in grey, and the drawn units over it.
import { indicesWhere } from "../../problem/arrays.js";
import { checkArray } from "../../problem/checks.js";
import { chart } from "../chart.js";
import type { Figure } from "../figure.js";
import { extent } from "../layout/axes.js";
import { suffixOf } from "../layout/frame.js";
import type { FrameOptions } from "../layout/grid.js";
import type { Series } from "../layout/series.js";
import { COLOURS } from "../layout/theme.js";

/** A coordinate's name, and its value for each unit. */
type Coordinate = readonly [name: string, values: ArrayLike<number>];

export interface SampleMap extends FrameOptions {
  /** Across, and then up. */
  readonly coordinates: readonly [Coordinate, Coordinate];
  /** One map for each sample, with 1 in x for a drawn unit. */
  readonly panels: readonly { readonly title?: string; readonly x: ArrayLike<number> }[];
  /** Whether a unit of length is the same on both axes. True by default. */
  readonly toScale?: boolean;
}

/** A series with more points than this shows every second one, or every third, and says so. */
const MOST_POINTS = 10_000;

export function sampleMap({ coordinates, panels, toScale = true, ...options }: SampleMap): Figure {
  const [across, up] = coordinates.map(nearOrigin);
  const n = across.values.length;
  checkArray(up.values, "coordinates[1][1]", n);
  const points = (name: string, colour: string, units: Int32Array): Series => {
    const step = Math.ceil(units.length / MOST_POINTS);
    const shown = units.filter((_, k) => k % step === 0);
    const [x, y] = [across, up].map(({ values }) => Array.from(shown, (i) => values[i]));
    return { name: step > 1 ? `${name} (1 in ${step} shown)` : name, kind: "points", colour, x, y };
  };
  const figure = chart({
    panelHeight: toScale ? 380 : 300,
    ...options,
    panels: panels.map(({ title, x }, k) => {
      checkArray(x, `panels[${k}].x`, n);
      const [others, drawn] = [0, 1].map((bit) => indicesWhere(n, (i) => x[i] === bit));
      const series = [points("not drawn", COLOURS.faint, others), points("drawn", COLOURS.vermilion, drawn)];
      return { title, x: { title: across.title }, y: { title: up.title }, series };
    }),
  });
  for (const { name, marker } of figure.data as { name: string; marker: object }[]) {
    Object.assign(marker, { symbol: "circle", size: name.startsWith("drawn") ? 6.5 : 3 });
  }
  const axes = figure.layout as unknown as Record<string, object>;
  for (const suffix of toScale ? panels.map((_, k) => suffixOf(k)) : []) {
    Object.assign(axes[`xaxis${suffix}`], { showgrid: false, constrain: "domain" });
    Object.assign(axes[`yaxis${suffix}`], {
      showgrid: false,
      rangemode: "normal",
      constrain: "domain",
      scaleanchor: `x${suffix}`,
    });
  }
  return figure;
}

/** A figure keeps five digits, so a small area far from the origin, as in a national grid, is measured from its corner. */
function nearOrigin([name, values]: Coordinate): { title: string; values: ArrayLike<number> } {
  const [low, high] = extent(Array.from(values)) ?? [0, 0];
  if (high === low || Math.abs(low) <= 20 * (high - low)) return { title: name, values };
  const unit = 10 ** Math.floor(Math.log10(high - low));
  const origin = Number((unit * Math.floor(low / unit)).toPrecision(12));
  const title = `${name} ${origin > 0 ? "−" : "+"} ${Math.abs(origin)}`;
  return { title, values: Float64Array.from(values, (value) => value - origin) };
}
