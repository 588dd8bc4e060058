// Reads a trial's units and arms, for `assign` and for `check`.
import { covariateNames } from "../../../formats/tables/covariates.js";
import { type LabelledCovariates, type LabelledNames, readLabelledCovariates } from "../../../formats/tables/labels.js";
import { parseTable, rowCount, type Table } from "../../../formats/tables/table.js";
import type { Source } from "../../../formats/text/source.js";
import { type ArmFlags, armsOf } from "../../job-options.js";
import type { ReadingFlags } from "../../options.js";

export type DesignFlags = ReadingFlags & LabelledNames & ArmFlags;

export interface Trial {
  readonly table: Table;
  readonly design: LabelledCovariates & { readonly units: number; readonly shares: readonly number[] };
  /** Of the arms, if they have any. */
  readonly names?: readonly string[];
}

export function parseTrial(source: Source, flags: DesignFlags): Trial {
  const { shares, names } = armsOf(flags);
  const table = parseTable(source, { ...flags, expect: [...covariateNames(flags), ...(flags.labels ?? [])] });
  return { table, names, design: { units: rowCount(table), shares, ...readLabelledCovariates(table, flags) } };
}
