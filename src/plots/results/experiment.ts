// An experiment's figures, from its results.
import { checkFields } from "../../problem/checks.js";
import { unexpected } from "../../problem/errors.js";
import type { Axis as DeclaredAxis } from "../../suite/define/experiment.js";
import type { Results } from "../../suite/store/results.js";
import {
  type FigureData,
  type Series as FilledSeries,
  type PanelData,
  worstNote,
} from "../../suite/summarise/figure-data.js";
import { figuresOf } from "../../suite/summarise/figures.js";
import { type Chart, chart } from "../chart.js";
import type { Figure } from "../figure.js";
import type { Axis } from "../layout/axes.js";
import type { FrameOptions } from "../layout/grid.js";
import type { Panel } from "../layout/panel.js";
import type { Series } from "../layout/series.js";
import { type Choice, chooseFigures } from "./choose.js";

/** Which of an experiment's figures to draw, and for what width. */
export interface PlotOptions extends Choice, Pick<FrameOptions, "width" | "bare" | "columns" | "panelHeight"> {}

export const PLOT_FIELDS: readonly string[] = [
  "figures",
  "panels",
  "methods",
  "width",
  "bare",
  "columns",
  "panelHeight",
];

function seriesOf(filled: FilledSeries, style: PanelData["style"]): Series {
  const { label, method, role, unbiased, polished, x, y, low, high, tags, bold, counted, planned } = filled;
  const kind = role === "curve" ? "reference" : style === "bars" ? "bars" : "line";
  const biased = unbiased === false || polished === true;
  return { name: label, method, kind, biased, x, y, low, high, tags, bold, counted, planned };
}

/** A sweep over a few values has its ticks at those values, if they stand well apart. */
function axisOf({ label, log }: DeclaredAxis, values: readonly (number | string)[] = []): Axis {
  const ticks = [...new Set(values)].map(Number).sort((a, b) => a - b);
  const places = log ? ticks.map(Math.log) : ticks;
  const span = places[places.length - 1] - places[0];
  const apart = places.every((place, k) => k === 0 || place - places[k - 1] >= span / 9.5);
  const round = ticks.every((tick) => Number(tick.toPrecision(4)) === tick);
  return { title: label, log, ...(ticks.length > 1 && apart && round && { ticks }) };
}

function panelOf({ title, style, x, y, series }: PanelData): Panel {
  const measured = series.filter(({ role }) => role === "measured").flatMap((one) => one.x);
  return {
    title,
    x: axisOf(x, measured),
    y: axisOf(y),
    series: series.map((one) => seriesOf(one, style)),
    sideways: style === "bars",
  };
}

/** Says what the marks mean, so that the picture can stand without its caption. */
function noteOf({ panels }: FigureData, trials: number): string {
  const hidden = panels.some((panel) => panel.y.log && panel.series.some((one) => one.y.some((value) => value <= 0)));
  const short = panels.some(({ series }) => series.some(({ counted }) => counted));
  const notes: [boolean, string][] = [
    [
      trials > 1 && panels.some(({ worst }) => !worst),
      `Means of ${short ? "up to " : ""}${trials} instances, with 95% confidence intervals.`,
    ],
    [panels.some(({ worst }) => worst), worstNote(panels, trials)],
    [hidden, "A logarithmic axis leaves out zeros."],
  ];
  return notes.flatMap(([holds, note]) => (holds ? note : [])).join(" ");
}

export function chartOf(figure: FigureData, { manifest }: Results, options: PlotOptions = {}): Chart {
  const { width, bare, columns, panelHeight } = options;
  const { title, shareY } = figure;
  const note = noteOf(figure, manifest.configuration.trials);
  return { title, note, shareY, width, bare, columns, panelHeight, panels: figure.panels.map(panelOf) };
}

/** The chosen figures of these runs, with their numbers. */
export async function plottedData(
  runs: readonly Results[],
  choice: Choice,
): Promise<{ data: FigureData; run: Results }[]> {
  for (const run of runs) {
    if (!run?.manifest)
      throw unexpected("the results", run, "those of runExperiment or readResults; is an await missing?");
  }
  const plotted = [];
  for (const [k, figures] of chooseFigures(runs, choice).entries()) {
    if (figures.length === 0) continue;
    const run = runs[k];
    for (const data of await figuresOf({ ...run, manifest: { ...run.manifest, figures } })) plotted.push({ data, run });
  }
  return plotted;
}

/** The figures that an experiment declares, filled with these results. */
export async function experimentFigures(results: Results, options: PlotOptions = {}): Promise<Figure[]> {
  // `runs.map(experimentFigures)` passes an index.
  const given = typeof options === "number" ? {} : options;
  checkFields(given, "the options", PLOT_FIELDS);
  return (await plottedData([results], given)).map(({ data }) => chart(chartOf(data, results, given)));
}
