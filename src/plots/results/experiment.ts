// An experiment's figures, from its results.
import { checkChoice, checkFields } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import type { Axis as DeclaredAxis, Figure as DeclaredFigure } from "../../suite/define/experiment.js";
import type { Results } from "../../suite/store/results.js";
import { baselinesOf } from "../../suite/summarise/compare.js";
import {
  type FigureData,
  type Series as FilledSeries,
  lostNote,
  meansText,
  type PanelData,
  worstNote,
} from "../../suite/summarise/figure-data.js";
import { figuresOf } from "../../suite/summarise/figures.js";
import { pairedFigure } from "../../suite/summarise/paired-figures.js";
import { type Chart, chart } from "../chart.js";
import type { Figure } from "../figure.js";
import type { Axis } from "../layout/axes.js";
import type { FrameOptions } from "../layout/grid.js";
import type { Panel } from "../layout/panel.js";
import type { Series } from "../layout/series.js";
import { type Choice, chooseFigures, relettered } from "./choose.js";

/** Which of an experiment's figures to draw, and for what width. */
export interface PlotOptions extends Choice, Pick<FrameOptions, "width" | "bare" | "columns" | "panelHeight"> {
  /** The label of a baseline. Each other method's paired difference from it is drawn in place of its mean. */
  readonly against?: string;
  /** The label of the method to draw heavier than the rest. */
  readonly bold?: string;
}

export const PLOT_FIELDS: readonly string[] = [
  "figures",
  "panels",
  "methods",
  "against",
  "bold",
  "width",
  "bare",
  "columns",
  "panelHeight",
];

function seriesOf(filled: FilledSeries, style: PanelData["style"]): Series {
  const { label, method, role, unbiased, polished, x, y, labels, tags, bold, counted, planned } = filled;
  // One value has no interval. A band that closed on it would show it as the surest point of all.
  const [low, high] = [filled.low, filled.high].map((ends) =>
    ends?.map((end, k) => (counted?.[k] === 1 ? Number.NaN : end)),
  );
  const kind = role === "curve" ? "reference" : style === "bars" ? "bars" : "line";
  const biased = unbiased === false || polished === true;
  return { name: label, method, kind, biased, x, y, low, high, labels, tags, bold, counted, planned };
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

function panelOf({ title, style, x, y, series }: PanelData, paired: boolean): Panel {
  const measured = series.filter(({ role }) => role === "measured").flatMap((one) => one.x);
  return {
    title,
    x: axisOf(x, measured),
    y: { ...axisOf(y), ...(paired && { zeroLine: true }) },
    series: series.map((one) => seriesOf(one, style)),
    sideways: style === "bars",
  };
}

/** Says what the marks mean, so that the picture can stand without its caption. */
function noteOf(figure: FigureData, trials: number): string {
  const { panels } = figure;
  const notes: [boolean, string][] = [
    [trials > 1 && panels.some(({ worst }) => !worst), `${meansText(figure, trials)}, with 95% confidence intervals.`],
    [panels.some(({ worst }) => worst), worstNote(panels, trials)],
    [panels.some(({ lost }) => lost), lostNote(panels)],
  ];
  return notes.flatMap(([holds, note]) => (holds ? note : [])).join(" ");
}

export function chartOf(figure: FigureData, { manifest }: Results, options: PlotOptions = {}): Chart {
  const { width, bare, columns, panelHeight } = options;
  const { title, shareY } = figure;
  const note = noteOf(figure, manifest.configuration.trials);
  return {
    title,
    note,
    shareY,
    width,
    bare,
    columns,
    panelHeight,
    panels: figure.panels.map((panel) => panelOf(panel, figure.against !== undefined)),
  };
}

/** The chosen figures of these runs, with their numbers. */
export async function plottedData(
  runs: readonly Results[],
  { against, bold, ...choice }: PlotOptions,
): Promise<{ data: FigureData; run: Results }[]> {
  for (const run of runs) {
    if (!run?.manifest)
      throw unexpected("the results", run, "those of runExperiment or readResults; is an await missing?");
  }
  const labels = runs.flatMap(({ manifest }) => manifest.configuration.methods.map(({ label }) => label));
  if (bold !== undefined) checkChoice(bold, "the bold method", [...new Set(labels)]);
  if (against !== undefined) checkChoice(against, "the baseline", [...new Set(runs.flatMap(baselinesOf))]);
  const plotted = [];
  for (const [k, figures] of chooseFigures(runs, choice).entries()) {
    if (figures.length === 0) continue;
    const run = bold === undefined ? runs[k] : withBold(runs[k], bold);
    for (const data of await filled(run, figures, against)) plotted.push({ data, run });
  }
  if (plotted.length === 0) throw new InputError(`the chosen figures have no method that runs beside ${against}`);
  return plotted;
}

function withBold(run: Results, label: string): Results {
  const { configuration } = run.manifest;
  const methods = configuration.methods.map((variant) => ({ ...variant, bold: variant.label === label }));
  return { ...run, manifest: { ...run.manifest, configuration: { ...configuration, methods } } };
}

async function filled(run: Results, figures: readonly DeclaredFigure[], against?: string): Promise<FigureData[]> {
  if (against === undefined) return figuresOf({ ...run, manifest: { ...run.manifest, figures } });
  if (!baselinesOf(run).includes(against)) return [];
  const paired = await Promise.all(figures.map((figure) => pairedFigure(run, figure, against)));
  return paired.flatMap((figure) => (figure ? [{ ...figure, panels: relettered(figure.panels) }] : []));
}

/** The figures that an experiment declares, filled with these results. */
export async function experimentFigures(results: Results, options: PlotOptions = {}): Promise<Figure[]> {
  // `runs.map(experimentFigures)` passes an index.
  const given = typeof options === "number" ? {} : options;
  checkFields(given, "the options", PLOT_FIELDS);
  return (await plottedData([results], given)).map(({ data }) => chart(chartOf(data, results, given)));
}
