// Panels of curves, points and bars, in the project's theme.
import type { Annotation, Data } from "plotly.js-dist";
import { TICK_SIZE } from "./axes.js";
import { type Figure, plainText, wrap } from "./figure.js";
import { type Frame, frame, suffixOf } from "./frame.js";
import { defaultColumns, type FrameOptions, textWidth } from "./grid.js";
import {
  axesOf,
  checkPanel,
  footOf,
  type Panel,
  referenceLabels,
  slantedNames,
  withRanges,
  yTickLabels,
} from "./panel.js";
import { bandTrace, isHollow, markedName, type Series, seriesTrace, stylist, type Trace } from "./series.js";
import { textColour } from "./theme.js";

export interface Chart extends FrameOptions {
  readonly panels: readonly Panel[];
}

const BIAS_NOTE = "† Gives up E[x] = y.";
/** The longest line, in characters, of a name beside a bar. */
const NAME_COLUMNS = 26;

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
  return Array.from(series.x, (x) => wrap(x === series.name ? markedName(series) : String(x), NAME_COLUMNS));
}

function onItsSide({ y, error_y, ...trace }: Trace, series: Series): Trace {
  const names = barNames(series).map((lines) => lines.map(plainText).join("<br>"));
  return { ...trace, orientation: "h", x: y, y: names, error_x: error_y, offsetgroup: "one" };
}

/** Whether all the panels are bars with the same names, which are then written once for each row of panels. */
function sharesNames(panels: readonly Panel[]): boolean {
  const names = panels.map(({ series }) => JSON.stringify(series.flatMap(barNames)));
  return panels.every(({ sideways }, k) => sideways && names[k] === names[0]);
}

/** The frame, with room for the longest names on the axes. */
function frameFor(options: FrameOptions, panels: readonly Panel[], legends: readonly Series[][]): Frame {
  const widest = (texts: readonly string[]): number => Math.max(0, ...texts.map((text) => textWidth(text, TICK_SIZE)));
  const bars = panels.filter(({ sideways }) => sideways).map(({ series }) => series.flatMap(barNames));
  const barHeight = bars.flat().some((lines) => lines.length > 1) ? 34 : 24;
  const shared = sharesNames(panels);
  const nameWidth = widest(bars.flat(2));
  const settings: FrameOptions = {
    columns: Math.min(defaultColumns(panels.length), bars.length > 0 && !shared ? 2 : Infinity),
    ...(bars.length === panels.length && { panelHeight: barHeight * Math.max(4, ...bars.map(({ length }) => length)) }),
    ...options,
    note: [options.note ?? "", panels.some(({ series }) => series.some(isHollow)) ? BIAS_NOTE : ""].join(" "),
  };
  const tickWidths = panels.map((panel) => Math.ceil(widest(yTickLabels(panel))) + 14);
  const withBottom = (bottom: number): Frame =>
    frame(settings, {
      panels: panels.map(({ title, x, y, sideways, series }, k) => ({
        title,
        ...(sideways ? { xTitle: y.title } : { xTitle: x.title, yTitle: y.title, tickWidth: tickWidths[k] }),
        weight: onlyReferences(series) ? 0.82 : 1,
      })),
      legends: legends.map((samples) => samples.map(entryOf)),
      margins: { left: shared ? 14 : Math.max(...tickWidths, nameWidth + 14), right: 16, bottom },
      gutter: shared ? nameWidth : 0,
    });
  const level = withBottom(22);
  const slanted = panels.flatMap((panel, k) => slantedNames(panel, level.areas[k][0]));
  return slanted.length > 0 ? withBottom(22 + 0.75 * widest(slanted)) : level;
}

interface Arrangement extends Frame {
  /** The series that each legend lists. */
  readonly legends: readonly Series[][];
  /** For each panel, the names written along its references. */
  readonly labels: readonly Map<Series, Partial<Annotation>>[];
}

/** A reference with no room for its name joins `listed`, in the legend. That may shrink the panels, so all is redone. */
function arrange(options: FrameOptions, panels: readonly Panel[], listed: readonly Series[] = []): Arrangement {
  const all = panels.flatMap(({ series }) => series);
  const entries = panels.map(({ series, sideways }) =>
    series.filter((one) =>
      one.kind === "reference" ? listed.includes(one) : !sideways && (all.length > 1 || one.detail),
    ),
  );
  const legends = (all.some(({ detail }) => detail) ? entries : [entries.flat()]).map(samplesOf);

  const framed = frameFor(options, panels, legends);
  const labels = panels.map((panel, k) => referenceLabels(panel, framed.areas[k], listed));
  const crowded = panels.flatMap(({ series }, k) =>
    series.filter((one) => one.kind === "reference" && !listed.includes(one) && !labels[k].has(one)),
  );
  if (crowded.length > 0) return arrange(options, panels, [...listed, ...crowded]);
  // Beside the panels, a legend reads best in the order in which the lines end.
  const end = ({ y }: Series): number => y[y.length - 1];
  if (framed.sideLegend) legends[0].sort((a, b) => end(b) - end(a));
  return { ...framed, legends, labels };
}

export function chart({ panels: given, ...options }: Chart): Figure {
  given.forEach(checkPanel);
  const panels = given.map(withRanges);
  const styleOf = stylist(panels.flatMap(({ series }) => series));
  const { layout, cells, areas, legends, labels } = arrange(options, panels);
  const unlisted = legends.map((samples) => new Set(samples));
  const [bands, below, middle, above]: Trace[][] = [[], [], [], []];
  for (const [k, panel] of panels.entries()) {
    const [xaxis, yaxis] = [`x${suffixOf(k)}`, `y${suffixOf(k)}`];
    const legend = legends.length > 1 ? k : 0;
    for (const series of panel.series) {
      const style = styleOf(series);
      const place = { xaxis, yaxis, legendgroup: plainText(markedName(series)) };
      const band = bandTrace(series, style, footOf(panel));
      if (band) bands.push({ ...band, ...place });
      const trace = seriesTrace(series, style, onlyReferences(panel.series));
      // The paper's bound lies under the others, which it follows in places, and its measurements lie over them.
      const layer = !style.featured || series.kind === "bars" ? middle : series.kind === "reference" ? below : above;
      layer.push({
        ...(panel.sideways ? onItsSide(trace, series) : trace),
        ...place,
        name: plainText(entryOf(series)),
        legend: `legend${suffixOf(legend)}`,
        showlegend: unlisted[legend].delete(series),
        legendrank: legends[legend].indexOf(series) + 1,
      });
      const label = labels[k].get(series);
      const font = { ...label?.font, color: textColour(style.colour) };
      if (label) layout.annotations.push({ ...label, font, xref: xaxis, yref: yaxis } as Partial<Annotation>);
    }
    const axes = axesOf(panel, areas[k][0]);
    if (cells[k].x[0] > cells[0].x[0] && sharesNames(panels)) axes.y.showticklabels = false;
    Object.assign(layout, {
      [`xaxis${suffixOf(k)}`]: { ...axes.x, domain: cells[k].x, anchor: yaxis },
      [`yaxis${suffixOf(k)}`]: { ...axes.y, domain: cells[k].y, anchor: xaxis },
    });
  }
  return { data: [...bands, ...below, ...middle, ...above] as Data[], layout };
}
