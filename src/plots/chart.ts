// Panels of curves, points and bars, in the project's theme.
import type { Annotation, Data } from "plotly.js-dist";
import { checkArray } from "../problem/checks.js";
import { type Figure, plainLines, plainText } from "./figure.js";
import { TICK_SIZE, tickWidth } from "./layout/axes.js";
import { type Frame, frame, suffixOf } from "./layout/frame.js";
import type { FrameOptions } from "./layout/grid.js";
import { markTraces, placeMarks } from "./layout/marks.js";
import {
  axesOf,
  digitsOf,
  footOf,
  NAME_WIDTH,
  type Panel,
  referenceLabels,
  spanOf,
  withRanges,
  xLabelRoom,
} from "./layout/panel.js";
import {
  bandTraces,
  fallsShort,
  isHollow,
  markedName,
  type Series,
  seriesTrace,
  shortfall,
  stylist,
  type Trace,
} from "./layout/series.js";
import { widest, wrap } from "./layout/text.js";
import { textColour } from "./layout/theme.js";
import { checkPanel, omissions, tidied } from "./tidy.js";

export interface Chart extends FrameOptions {
  readonly panels: readonly Panel[];
  /** Gives all the panels one range of y, so that they can be compared. */
  readonly shareY?: boolean;
}

type ChartOptions = Omit<Chart, "panels">;

const BIAS_NOTE = "† Gives up E[x] = y.";
const SHORT_NOTE = "A mark k/n means that only k of n trials gave a value; the others failed or are missing.";
/** More entries than this are too many for one legend, if the panels can share them out. */
const CROWD = 6;

function entryOf(series: Series): string {
  return series.detail ? `${markedName(series)}: ${series.detail}` : markedName(series);
}

/** A series for each entry of a legend. It is the fullest form of that entry: the one with markers, if there is one. */
function samplesOf(listed: readonly Series[]): Series[] {
  return [...new Set(listed.map(entryOf))].map((entry) => {
    const alike = listed.filter((series) => entryOf(series) === entry);
    return alike.findLast(({ kind = "line" }) => kind === "line") ?? alike[0];
  });
}

/** A panel of bounds alone draws them heavier, and needs less width than one of measurements. */
function onlyReferences(series: readonly Series[]): boolean {
  return series.every(({ kind }) => kind === "reference");
}

/** The lines of each bar's name, in a panel on its side. */
function barNames(series: Series): string[][] {
  return Array.from(series.x, (x, k) => {
    const remark = [series.tags?.[k], shortfall(series, k) && `${shortfall(series, k)} trials`]
      .filter(Boolean)
      .join(", ");
    const name = x === series.name ? markedName(series) : String(x);
    return wrap(remark ? `${name} (${remark})` : name, NAME_WIDTH, TICK_SIZE);
  });
}

function onItsSide({ y, error_y, ...trace }: Trace, series: Series): Trace {
  const names = barNames(series).map(plainLines);
  return { ...trace, orientation: "h", x: y, y: names, error_x: error_y, offsetgroup: "one" };
}

/** Whether all the panels are bars with the same names, which are then written once for each row of panels. */
function sharesNames(panels: readonly Panel[]): boolean {
  const names = panels.map(({ series }) => JSON.stringify(series.flatMap(barNames)));
  return panels.every(({ sideways }, k) => sideways && names[k] === names[0]);
}

/** Whether the panels have the same y axis, which is then labelled once for each row of panels. */
function sharesAxis(panels: readonly Panel[], shareY: boolean = false): boolean {
  const axes = panels.map(({ y: { title, ...axis }, sideways }) => JSON.stringify([axis, sideways ?? false]));
  return sharesNames(panels) || (shareY && !panels[0].sideways && axes.every((axis) => axis === axes[0]));
}

/** The small print: the chart's own note, what is left out, and what its marks mean. */
export function chartNote({ note = "", panels }: Chart): string {
  const all = panels.flatMap(({ series }) => series);
  const marks = [all.some(fallsShort) ? SHORT_NOTE : "", all.some(isHollow) ? BIAS_NOTE : ""];
  return [note, ...omissions(panels).filter((said) => !note.includes(said)), ...marks].filter(Boolean).join(" ");
}

/** The frame, with room for the longest names on the axes. */
function frameFor(options: ChartOptions, panels: readonly Panel[], legends: readonly Series[][]): Frame {
  const printed = typeof options.width === "string";
  const names = panels.map(({ sideways, series }) => (sideways ? series.flatMap(barNames) : []));
  const barHeight = Math.max(printed ? 20 : 24, 16 * Math.max(0, ...names.flat().map((lines) => lines.length)) + 2);
  const barsHeight = barHeight * Math.max(4, ...names.map(({ length }) => length));
  // Curves that lie close need height to part them.
  const crowded = panels.some(
    ({ series }) => series.filter(({ kind = "line" }) => kind === "line").length >= CROWD - 1,
  );
  const linesHeight = (across: number): number =>
    printed
      ? Math.min(Math.max((crowded ? 0.72 : 0.56) * across, 150), 280)
      : Math.min(Math.max(0.72 * across, 230), 360);
  const sideways = panels.filter((panel) => panel.sideways).length;
  const heightFor = (across: number): number =>
    Math.max(sideways > 0 ? barsHeight : 0, sideways < panels.length ? linesHeight(across) : 0);

  const framed = (right: number, bottom: number): Frame =>
    frame(options, {
      panels: panels.map((panel, k) => {
        const labels = panel.sideways ? widest(names[k].flat(), TICK_SIZE) : tickWidth(panel.y, spanOf(panel, "y"));
        return {
          title: panel.title,
          ...(panel.sideways ? { xTitle: panel.y.title } : { xTitle: panel.x.title, yTitle: panel.y.title }),
          tickWidth: Math.ceil(labels) + (printed ? 9 : 14),
          weight: onlyReferences(panel.series) ? 0.88 : 1,
        };
      }),
      legends: legends.map((samples) => samples.map(entryOf)),
      margins: { right, bottom },
      sharedY: sharesAxis(panels, options.shareY),
      heightFor,
      rigid: sideways > 0,
    });
  // How names stand under an axis depends on the panels' width, so a first frame finds that width.
  const { areas } = framed(16, 20);
  const rooms = panels.map((panel, k) => xLabelRoom(panel, areas[k][0]));
  const right = Math.ceil(Math.max(printed ? 10 : 16, ...rooms.map(({ beyond }) => beyond)));
  return framed(right, Math.max(...rooms.map(({ below }) => below)));
}

/** One legend for the figure, or one for each panel if the panels have little in common. */
function legendsOf(entries: readonly Series[][]): Series[][] {
  const [together, apart] = [samplesOf(entries.flat()), entries.map(samplesOf)];
  const distinct =
    together.length > CROWD &&
    apart.every(({ length }) => length < together.length) &&
    apart.flat().length <= 1.4 * together.length;
  return distinct || together.some(({ detail }) => detail) ? apart : [together];
}

interface Arrangement extends Frame {
  /** The series that each legend lists. */
  readonly legends: readonly Series[][];
  /** For each panel, the names written along its references. */
  readonly labels: readonly Map<Series, Partial<Annotation>>[];
}

/** A reference with no room for its name joins `listed`, in the legend. That may shrink the panels, so all is redone. */
function arrange(options: ChartOptions, panels: readonly Panel[], listed: readonly Series[] = []): Arrangement {
  const all = panels.flatMap(({ series }) => series);
  const entries = panels.map(({ series, sideways }) =>
    series.filter((one) =>
      one.kind === "reference" ? listed.includes(one) : !sideways && (all.length > 1 || one.detail),
    ),
  );
  const legends = legendsOf(entries);

  const framed = frameFor(options, panels, legends);
  const labels = panels.map((panel, k) =>
    referenceLabels(panel, framed.areas[k], listed, placeMarks(panel, framed.areas[k]).covered),
  );
  const crowded = panels.flatMap(({ series }, k) =>
    series.filter((one) => one.kind === "reference" && !listed.includes(one) && !labels[k].has(one)),
  );
  if (crowded.length > 0) return arrange(options, panels, [...listed, ...crowded]);
  // Beside the panels, a legend reads best in the order in which the lines end.
  const end = ({ y }: Series): number => Array.from(y).findLast(Number.isFinite) ?? 0;
  if (framed.sideLegend) legends[0].sort((a, b) => end(b) - end(a));
  return { ...framed, legends, labels };
}

export function chart({ panels: given, ...options }: Chart): Figure {
  checkArray(given, "panels");
  given.forEach(checkPanel);
  const note = chartNote({ ...options, panels: given });
  const panels = withRanges(given.map(tidied), options.shareY ?? false, typeof options.width === "string");
  const styleOf = stylist(panels.flatMap(({ series }) => series));
  const { layout, cells, areas, columns, listings, printed, legends, labels } = arrange({ ...options, note }, panels);
  const unlisted = legends.map((samples) => new Set(samples));
  const [bands, below, above, marks]: Trace[][] = [[], [], [], []];
  for (const [k, panel] of panels.entries()) {
    const [xaxis, yaxis] = [`x${suffixOf(k)}`, `y${suffixOf(k)}`];
    const legend = legends.length > 1 ? k : 0;
    const setting = { alone: onlyReferences(panel.series), printed, floor: footOf(panel), digits: digitsOf(panel) };
    for (const series of panel.series) {
      const style = styleOf(series);
      const place = { xaxis, yaxis, legendgroup: plainText(markedName(series)) };
      bands.push(...bandTraces(series, style, setting).map((band) => ({ ...band, ...place })));
      const trace = seriesTrace(series, style, setting);
      // A heavy line shows from beneath a thin one that follows it, and would hide it from above.
      const layer = style.featured && series.kind !== "bars" ? below : above;
      layer.push({
        ...(panel.sideways ? onItsSide(trace, series) : trace),
        ...place,
        name: plainText(entryOf(series)),
        ...listings[legend].get(entryOf(series)),
        showlegend: unlisted[legend].delete(series),
        legendrank: legends[legend].indexOf(series) + 1,
      });
      const label = labels[k].get(series);
      const font = { ...label?.font, color: textColour(style.colour) };
      if (label) layout.annotations.push({ ...label, font, xref: xaxis, yref: yaxis } as Partial<Annotation>);
    }
    marks.push(...markTraces(panel, areas[k], styleOf).map((trace) => ({ ...trace, xaxis, yaxis })));
    const axes = axesOf(panel, areas[k]);
    if (k % columns > 0 && sharesAxis(panels, options.shareY)) axes.y.showticklabels = false;
    Object.assign(layout, {
      [`xaxis${suffixOf(k)}`]: { ...axes.x, domain: cells[k].x, anchor: yaxis },
      [`yaxis${suffixOf(k)}`]: { ...axes.y, domain: cells[k].y, anchor: xaxis },
    });
  }
  return { data: [...bands, ...below, ...above, ...marks] as Data[], layout };
}
