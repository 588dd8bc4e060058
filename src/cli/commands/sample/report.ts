// The page of `dround sample --report`.
import { basename } from "node:path";
import { nameOf } from "../../../applications/columns.js";
import { type BalancedTotal, type Sample, scaledError } from "../../../applications/surveys/sampling.js";
import type { DesignFile } from "../../../formats/tables/design.js";
import { chart } from "../../../plots/chart.js";
import type { Figure } from "../../../plots/figure.js";
import { type Block, htmlPage } from "../../../plots/output/page.js";
import { sampleMap } from "../../../plots/pictures/sample-map.js";
import { range } from "../../../problem/arrays.js";
import type { RoundingFlags } from "../../options.js";
import { balanceTable, KEY, strataTable, verdict } from "./print.js";

const MOST_BARS = 40;

export function reportOf(
  file: string,
  design: DesignFile["design"],
  draws: readonly Sample[],
  flags: RoundingFlags,
): string {
  const [first] = draws;
  const axes = Object.entries(design.spread ?? {});
  const blocks: Block[] = [verdict(design, draws)];
  if (first.balance.length > 0) blocks.push(errorFigure(first, flags), { heading: "Balance" }, balanceTable(first));
  if (axes.length > 0 || first.balance.length === 0) {
    // With fewer than two coordinates, the picture shows which probabilities were drawn.
    const place = axes[0] ?? ["unit, in the table's order", range(first.x.length).map((i) => i + 1)];
    const coordinates = [place, axes[1] ?? ["inclusion probability", design.probabilities]] as const;
    const title = "Which units were drawn";
    blocks.push(sampleMap({ title, coordinates, toScale: axes.length > 1, panels: [{ x: first.x }] }));
  }
  if (first.strata.length > 0) blocks.push({ heading: "Strata" }, strataTable(first));
  return htmlPage(`A sample from ${basename(file)}`, blocks);
}

function errorFigure({ balance }: Sample, { method = "bansal-nagarajan", polish }: RoundingFlags): Figure {
  const size = (total: BalancedTotal): number => Math.abs(scaledError(total));
  const worst = balance.toSorted((a, b) => size(b) - size(a)).slice(0, MOST_BARS);
  const bars = { name: method, x: worst.map(nameOf), y: worst.map(size), kind: "bars", biased: polish } as const;
  const panel = { x: { title: "" }, y: { title: "error of the estimate, in s.d." }, series: [bars] };
  return chart({ title: "The largest errors", note: KEY, panels: [panel] });
}
