// An experiment's figures with each method's paired difference from a baseline in place of its mean.
import type { Figure, Panel } from "../define/experiment.js";
import type { Results, Summary } from "../store/results.js";
import { canonical, groupBy } from "./cells.js";
import { differencesOf } from "./compare.js";
import { baselineName } from "./comparison-tables.js";
import type { FigureData, PanelData } from "./figure-data.js";
import { divided } from "./figures.js";
import { lostIn, measuredSeries } from "./series.js";

/** Nothing, if no panel has a method that runs beside the baseline. */
export async function pairedFigure(results: Results, figure: Figure, against: string): Promise<FigureData | undefined> {
  const baseline = baselineName(results, against);
  const filled = await Promise.all(figure.panels.map((panel) => pairedPanel(results, panel, against)));
  // Panels that differed only in their bounds are now the same.
  const panels = groupBy(filled.flat(), ({ series, y }) => canonical([series, y.label])).map(([first]) => first);
  if (panels.length === 0) return undefined;
  // The figure's own title and caption may state what the means show.
  const labels = [...new Set(panels.flatMap(({ series }) => series.map(({ label }) => label)))];
  const what = labels.length === 1 ? `${labels[0]} minus ${baseline}` : `differences from ${baseline}`;
  const title = results.manifest.title ? `${results.manifest.title} (${what})` : what;
  return { name: `${figure.name}-paired`, title, shareY: figure.shareY, against: baseline, panels };
}

async function pairedPanel(results: Results, { worst, ...panel }: Panel, against: string): Promise<PanelData[]> {
  if (panel.y.of === undefined) return [];
  const lines = differencesOf(results, { against, metrics: [panel.y.of] }).map(
    ({ pairs, difference: mean = Number.NaN, missing, wins, ties, losses, ...line }): Summary => ({
      ...line,
      trials: pairs,
      mean,
      min: mean,
      max: mean,
    }),
  );
  // Two methods' worst cases lie on different instances, so each family's mean difference is drawn.
  const where = { ...(worst && { family: Object.keys(worst) }), ...panel.where };
  const shown = { ...panel, where };
  const series = await divided(measuredSeries(results, shown, lines), panel);
  if (series.length === 0) return [];
  return [
    {
      title: panel.title,
      style: panel.x.of === "method" ? "bars" : "lines",
      x: { label: panel.x.label, log: panel.x.log },
      y: { label: `difference in ${panel.y.label}` },
      series,
      ...lostIn(results, shown, lines),
    },
  ];
}
