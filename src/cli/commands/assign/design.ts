// Reads a trial's units and arms, for `assign` and for `check`.
import { covariateNames, groupColumn } from "../../../formats/tables/covariates.js";
import { type LabelledCovariates, type LabelledNames, readLabelledCovariates } from "../../../formats/tables/labels.js";
import { parseTable, rowCount, type Table } from "../../../formats/tables/table.js";
import type { Source } from "../../../formats/text/source.js";
import { type ArmFlags, armsOf } from "../../job-options.js";
import type { ReadingFlags } from "../../options.js";

export type DesignFlags = ReadingFlags & LabelledNames & ArmFlags & { readonly group?: readonly string[] };

export interface Trial {
  readonly table: Table;
  readonly design: LabelledCovariates & {
    readonly units: number;
    readonly shares: readonly number[];
    readonly groups?: string[];
  };
  /** Of the arms, if they have any. */
  readonly names?: readonly string[];
}

export function parseTrial(source: Source, flags: DesignFlags): Trial {
  const { shares, names } = armsOf(flags);
  const { labels = [], group = [] } = flags;
  const table = parseTable(source, { ...flags, expect: [...covariateNames(flags), ...labels, ...group] });
  const groups = group.length > 0 ? groupColumn(table, group) : undefined;
  return { table, names, design: { units: rowCount(table), shares, groups, ...readLabelledCovariates(table, flags) } };
}
