// Reads the weights and their columns, for `weights` and for `check`.
import { numberColumn } from "../../../formats/tables/columns.js";
import { covariateNames } from "../../../formats/tables/covariates.js";
import { type LabelledCovariates, type LabelledNames, readLabelledCovariates } from "../../../formats/tables/labels.js";
import { parseTable, type Table } from "../../../formats/tables/table.js";
import type { Source } from "../../../formats/text/source.js";
import type { ReadingFlags } from "../../options.js";

export interface DesignFlags extends ReadingFlags, LabelledNames {
  readonly weight: string;
}

export function parseWeights(
  source: Source,
  flags: DesignFlags,
): { table: Table; design: LabelledCovariates & { weights: Float64Array } } {
  const table = parseTable(source, {
    ...flags,
    expect: [flags.weight, ...covariateNames(flags), ...(flags.labels ?? [])],
  });
  return { table, design: { weights: numberColumn(table, flags.weight), ...readLabelledCovariates(table, flags) } };
}
