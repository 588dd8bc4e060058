// `dround sample`: reads a population, draws from it, and says how well the sample stands for it.
import { type Sample, sampler } from "../../../applications/surveys/sampling.js";
import { checkNewColumn } from "../../../formats/tables/csv.js";
import { type DesignNames, INCLUSION, readDesign, SELECTED } from "../../../formats/tables/design.js";
import { rewriteTable } from "../../../formats/tables/rewrite.js";
import { checkLimit, LIMITS } from "../../../formats/text/limits.js";
import { warn } from "../../../formats/text/options.js";
import { type DrawFlags, drawColumns, runDraws } from "../../draws.js";
import type { RoundingFlags, VerbatimFlags } from "../../options.js";
import { deliver, guardOutputs } from "../../output.js";
import { warnOfBarred, warnOfDominant } from "./cautions.js";
import { summaryOf } from "./print.js";

export interface SampleFlags extends RoundingFlags, DesignNames, DrawFlags, VerbatimFlags {
  readonly dominantFirst?: boolean;
}

export async function sample(file: string, flags: SampleFlags): Promise<void> {
  guardOutputs(flags, [file]);
  const { method, polish, effort, verbatim, dominantFirst } = flags;
  const { table, design, target } = readDesign(file, flags);
  const { probabilities } = design;
  checkLimit("--draws", probabilities.length * (flags.draws ?? 1), "cells to fill", LIMITS.cells);
  const columns = drawColumns(SELECTED, flags);
  // Whoever gets only the drawn lines can no longer work the probabilities out.
  const stated = target ? [{ name: INCLUSION, values: probabilities }] : [];
  if (flags.out !== undefined) {
    for (const name of [...stated.map((column) => column.name), ...columns]) checkNewColumn(table, name);
  }
  warnOfBarred(probabilities);
  if (polish) warn({}, "--polish gives up the inclusion probabilities, so estimates of other columns may be biased");

  const draw = sampler(design);
  const options = { method, polish, effort, dominantFirst };
  const draws = runDraws("Drawing", flags, (seed, onProgress): Sample & { seed: string } => ({
    seed,
    ...draw({ ...options, seed, onProgress }),
  }));
  const { seed: _, ...first } = draws[0];
  warnOfDominant(table, first, dominantFirst);
  await deliver(flags, {
    summary: () => summaryOf(design, draws),
    json: () => ({ ...first, ...(target && { probabilities }), ...(flags.draws !== undefined && { draws }) }),
    out() {
      const selections = draws.map(({ x }, k) => ({ name: columns[k], values: x }));
      return rewriteTable(table, { add: [...stated, ...selections], verbatim });
    },
    report: async () => (await import("./report.js")).reportOf(file, design, draws, flags),
  });
}
