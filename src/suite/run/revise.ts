import type { Design } from "../define/experiment.js";
import type { Source } from "../define/load.js";
import { checkExperiment } from "../define/schema.js";

/** The experiment at one of its two sizes, with some of its fields replaced. */
export function revised(source: Source, full: boolean = false, changes: Partial<Design> = {}): Source {
  const { full: larger, ...quick } = source.experiment;
  return { ...source, experiment: checkExperiment(source.name, { ...quick, ...(full && larger), ...changes }) };
}
