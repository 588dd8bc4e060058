// An experiment's figures, from its results.
import type { Axis as DeclaredAxis } from "../suite/define/experiment.js";
import type { Results } from "../suite/store/results.js";
import type { FigureData, Series as FilledSeries, Fit, PanelData } from "../suite/summarise/figure-data.js";
import { figuresOf } from "../suite/summarise/figures.js";
import type { Axis } from "./axes.js";
import { chart } from "./chart.js";
import type { Figure } from "./figure.js";
import type { Panel } from "./panel.js";
import type { Series } from "./series.js";

function describeFit({ exponent, low, high }: Fit): string {
  return `${exponent.toFixed(2)} ± ${((high - low) / 2).toFixed(2)}`.replace(/^-(?=0\.00)/, "").replace("-", "−");
}

function seriesOf(filled: FilledSeries, style: PanelData["style"]): Series {
  const { label, method, role, unbiased, polished, x, y, low, high, fit } = filled;
  const kind = role === "curve" ? "reference" : style === "bars" ? "bars" : "line";
  const biased = unbiased === false || polished === true;
  return { name: label, method, detail: fit && describeFit(fit), kind, biased, x, y, low, high };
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

/** What a panel's exponents are exponents of. A formula that is only the axis's variable takes the axis's name. */
function fittedAgainst({ x, series }: PanelData): string[] {
  return series.flatMap(({ fit }) => (fit ? (/^\w+$/.test(fit.against) ? x.label : fit.against) : []));
}

/** Says what the marks mean, so that the picture can stand without its caption. */
function noteOf({ panels }: FigureData, trials: number): string {
  const fits = [...new Set(panels.flatMap(fittedAgainst))];
  const hidden = panels.some((panel) => panel.y.log && panel.series.some((one) => one.y.some((value) => value <= 0)));
  const notes: [boolean, string][] = [
    [trials > 1, `Means of ${trials} instances, with 95% confidence intervals.`],
    [fits.length > 0, `After each name: the fitted exponent of ${fits.join(" or ")}.`],
    [hidden, "A logarithmic axis leaves out zeros."],
  ];
  return notes.flatMap(([holds, note]) => (holds ? note : [])).join(" ");
}

export function drawFigure(figure: FigureData, { manifest }: Results): Figure {
  const note = noteOf(figure, manifest.configuration.trials);
  return chart({ title: figure.title, note, panels: figure.panels.map(panelOf) });
}

/** The figures that an experiment declares, filled with these results. */
export async function experimentFigures(results: Results): Promise<Figure[]> {
  return (await figuresOf(results)).map((figure) => drawFigure(figure, results));
}
