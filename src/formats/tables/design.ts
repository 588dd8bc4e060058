// A sampling design from a table with one line for each unit. `sample`, `estimate` and `check` all read it here.
import type { SamplingDesign } from "../../applications/surveys/design.js";
import { inclusionProbabilities, stratifiedProbabilities } from "../../applications/surveys/probabilities.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { fieldNumber } from "../text/numbers.js";
import type { Input, ReadOptions } from "../text/options.js";
import { type Categories, columnIndex, findColumn, NON_NEGATIVE, numberColumn, PROBABILITY } from "./columns.js";
import { type CovariateNames, covariateNames, readCodedCovariates } from "./covariates.js";
import { undefuse } from "./csv.js";
import { readTable, rowCount, type Table } from "./table.js";

/** The commands' flags. */
export interface DesignNames extends CovariateNames {
  /** A column, or else one number for every unit. */
  readonly probability?: string;
  /** The sample's, or else each stratum's, by its label. */
  readonly size?: number | readonly (readonly [string, number])[];
  readonly proportionalTo?: string;
  readonly spread?: readonly string[];
}

export interface DesignFile {
  readonly table: Table;
  readonly design: SamplingDesign & { readonly probabilities: Float64Array };
  /** What the probabilities were worked out from, if the table does not give them. */
  readonly target?: {
    readonly size: number | Readonly<Record<string, number>>;
    readonly proportionalTo?: Float64Array;
  };
}

/** The columns that `sample` adds to a table. */
export const SELECTED: string = "selected";
export const INCLUSION: string = "inclusion_probability";

/** `more` are other names that the header holds. */
export function readDesign(input: Input, flags: DesignNames & ReadOptions, more: readonly string[] = []): DesignFile {
  const { probability, proportionalTo, spread = [] } = flags;
  let size = typeof flags.size === "object" ? Object.fromEntries(flags.size) : flags.size;
  if (probability !== undefined && size !== undefined) throw new InputError("give --probability or --size, not both");
  if (proportionalTo !== undefined && size === undefined) throw new InputError("--proportional-to needs --size N");
  if (probability === undefined && size === undefined) {
    throw new InputError("say how likely each unit is: give --probability COLUMN, --probability 0.1 or --size N");
  }
  const given = [probability, proportionalTo].filter((name) => name !== undefined);
  const names = [...given.filter((name) => Number.isNaN(fieldNumber(name))), ...covariateNames(flags), ...spread];
  const table = readTable(input, { ...flags, expect: [...names, ...more] });
  const sizes = proportionalTo === undefined ? undefined : numberColumn(table, proportionalTo, NON_NEGATIVE);
  const covariates = readCodedCovariates(table, flags);
  let probabilities: Float64Array;
  if (typeof size === "object") {
    size = underLabels(size, covariates.strata?.names ?? []);
    probabilities = byStratum(size, covariates.strata, sizes);
  } else probabilities = size === undefined ? stated(table, probability as string) : workedOut(table, size, sizes);
  const axes = spread.map((name) => [table.columns[columnIndex(table, name)], numberColumn(table, name)] as const);
  return {
    table,
    design: { probabilities, ...covariates, spread: Object.fromEntries(axes) },
    target: size === undefined ? undefined : { size, proportionalTo: sizes },
  };
}

function stated(table: Table, probability: string): Float64Array {
  const isColumn = findColumn(table, probability) !== undefined;
  if (!isColumn && /^\d+,\d+$/.test(probability))
    throw unexpected("--probability", probability, "a number such as 0.5");
  const constant = isColumn ? NaN : fieldNumber(probability);
  if (Number.isNaN(constant)) return numberColumn(table, probability, PROBABILITY);
  if (constant >= 0 && constant <= 1) return new Float64Array(rowCount(table)).fill(constant);
  throw new InputError(
    `--probability is ${show(constant)}; expected a column, or a number in [0, 1]. For a number of units, give --size`,
  );
}

/** `sample --out` puts an apostrophe before a label such as "+ve", and the same --size must still find it. */
function underLabels(counts: Record<string, number>, labels: readonly string[]): Record<string, number> {
  const written = new Map(labels.map((label) => [label.split("/").map(undefuse).join("/"), label]));
  for (const label of labels) written.set(label, label);
  return Object.fromEntries(Object.entries(counts).map(([name, count]) => [written.get(name) ?? name, count]));
}

function byStratum(counts: Record<string, number>, strata?: Categories, sizes?: Float64Array): Float64Array {
  if (!strata) throw new InputError("--size with a size for each stratum needs --strata COLUMN");
  if (Object.values(counts).every((count) => count === 0)) throw new InputError("--size is 0 in every stratum");
  try {
    return stratifiedProbabilities(strata, counts, sizes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`--size: ${error.message}`) : error;
  }
}

function workedOut(table: Table, size: number, sizes?: Float64Array): Float64Array {
  const drawable = sizes?.reduce((count, value) => count + (value > 0 ? 1 : 0), 0) ?? rowCount(table);
  if (size > drawable) {
    const which = drawable < rowCount(table) ? " whose --proportional-to is above 0" : "";
    const units = `${drawable} ${drawable === 1 ? "unit" : "units"}`;
    throw new InputError(`--size is ${size}, but ${table.name} has only ${units}${which}`);
  }
  return sizes ? inclusionProbabilities(sizes, size) : new Float64Array(drawable).fill(size / drawable);
}
