// Fills an experiment's figures with its results.
import { extent } from "simple-statistics";
import { checkChoice, checkFields } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import type { Panel } from "../define/experiment.js";
import { compileFormula } from "../define/formula.js";
import { within } from "../define/load.js";
import type { Configuration, Manifest, Results } from "../store/results.js";
import { cellsOf, matches, parameterNames } from "./cells.js";
import type { FigureData, PanelData, Series } from "./figure-data.js";
import { declaredFigures, lostIn, measuredSeries } from "./series.js";
import { fitExponent, significant } from "./statistics.js";

const CURVE_POINTS = 97;

export async function figuresOf(results: Results): Promise<FigureData[]> {
  return Promise.all(
    declaredFigures(results).map(async ({ panels, ...figure }) => ({
      ...figure,
      panels: await Promise.all(panels.map((panel) => fillPanel(results, panel))),
    })),
  );
}

async function fillPanel(results: Results, panel: Panel): Promise<PanelData> {
  const measured = await fittedSeries(results, panel);
  const xs = curvePoints(panel, measured);
  const curves: Series[] = [];
  for (const { label, formula, method } of panel.curves ?? []) {
    const curve = await compileFormula(formula, panel);
    // A category is no number, so only a constant has a value there.
    const valueAt = (at: number | string): number =>
      typeof at === "number" ? curve(at) : curve(2) === curve(3) ? curve(2) : Number.NaN;
    const x = xs.filter((at) => Number.isFinite(valueAt(at)));
    if (x.length > 0) curves.push({ label, method, role: "curve", x, y: x.map((at) => significant(valueAt(at), 6)) });
  }
  return {
    title: panel.title,
    style: panel.x.of === "method" ? "bars" : "lines",
    x: { label: panel.x.label, log: panel.x.log },
    y: { label: panel.y.label, log: panel.y.log },
    series: [...measured, ...curves],
    ...lostIn(results, panel),
    ...(panel.worst && { worst: panel.worst }),
  };
}

/** The panel's measured series, each with its exponent if the panel asks for one and there are points enough. */
export async function fittedSeries(results: Results, panel: Panel): Promise<Series[]> {
  return divided(await fitted(measuredSeries(results, panel), panel), panel);
}

async function fitted(measured: Series[], panel: Panel): Promise<Series[]> {
  const against = panel.fit;
  if (against === undefined) return measured;
  const u = await compileFormula(against, panel);
  return measured.map((series) => {
    // A mean that lacks trials may lack the hard ones, and would bend the fit.
    const whole = [...series.x.keys()].filter((k) => series.counted?.[k] === series.planned?.[k]);
    const fit = fitExponent(whole.map((k) => [u(Number(series.x[k])), series.y[k]]));
    if (!fit) return series;
    const [exponent, low, high] = [fit.exponent, fit.low, fit.high].map((value) => Number(value.toFixed(4)));
    return { ...series, fit: { against, exponent, low, high, ...(panel.y.per && { undivided: true }) } };
  });
}

/** The series over the panel's `y.per`, if it has one. */
export async function divided(series: Series[], panel: Panel): Promise<Series[]> {
  if (panel.y.per === undefined) return series;
  const unit = await compileFormula(panel.y.per, panel);
  return series.map((one) => {
    const units = one.x.map((x) => unit(Number(x)));
    const over = (value: number, k: number): number => (units[k] > 0 ? significant(value / units[k], 6) : Number.NaN);
    return { ...one, y: one.y.map(over), low: one.low?.map(over), high: one.high?.map(over) };
  });
}

/** Evenly spaced along the axis, over its own range or else that of the measurements; or at each category. */
function curvePoints({ x }: Panel, measured: readonly Series[]): (number | string)[] {
  const used = (x.range ?? measured.flatMap((series) => series.x)).filter(
    (at): at is number => typeof at === "number" && (at > 0 || !x.log),
  );
  if (used.length === 0) return x.of === "method" ? [] : [...new Set(measured.flatMap((series) => series.x))];
  const [from, to] = extent(x.log ? used.map(Math.log) : used);
  const spaced = Array.from({ length: CURVE_POINTS }, (_, k) => from + ((to - from) * k) / (CURVE_POINTS - 1));
  return spaced.map((at) => significant(x.log ? Math.exp(at) : at, 6));
}

/** Finds a misspelt name or a broken formula before the trials run, not after. */
export async function checkFigures({ name, figures, configuration }: Manifest): Promise<void> {
  for (const [f, figure] of figures.entries()) {
    if (figures.findIndex((other) => other.name === figure.name) < f) {
      throw unexpected(`${name}: figures[${f}].name`, figure.name, "a name not yet in use");
    }
    for (const [p, panel] of figure.panels.entries()) {
      const formulas = [
        ...(panel.curves ?? []).map(({ formula }) => formula),
        panel.fit ?? [],
        panel.y.per ?? [],
      ].flat();
      const compiled = await Promise.all(formulas.map((formula) => compileFormula(formula, panel)));
      within(`${name}: figures[${f}].panels[${p}]`, () => {
        checkPanel(panel, configuration);
        for (const formula of compiled) formula(panel.x.range?.[0] ?? 2);
      });
    }
  }
}

function checkPanel({ x, y, where = {}, methods = [], curves, worst = {} }: Panel, configuration: Configuration): void {
  if (y.of === undefined) {
    if (!x.range || !curves) throw new InputError("y.of is missing; expected a metric, or else curves and x.range");
    return;
  }
  const columns = ["family", ...parameterNames(configuration), "option", "setting", "level"];
  const labels = [...new Set(configuration.methods.map(({ label }) => label))];
  checkChoice(x.of, "x.of", [...columns, "method", "seconds", ...configuration.metrics]);
  checkChoice(y.of, "y.of", [...configuration.metrics, "seconds"]);
  checkFields(where, "where", columns);
  checkFields(worst, "worst", [...new Set(configuration.points.map(({ family }) => family))]);
  for (const [k, label] of methods.entries()) checkChoice(label, `methods[${k}]`, labels);
  // Only the trials can tell which levels there are.
  const { level, ...filter } = where;
  if (!cellsOf(configuration).some(({ cell }) => matches(cell, filter))) {
    throw new InputError(`where is ${JSON.stringify(where)}, which no measurement will match`);
  }
}
