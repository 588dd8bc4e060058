// Naming, comparing and selecting the cells of an experiment: its methods at its points.

import { createHash } from "node:crypto";
import { addTo } from "../../problem/arrays.js";
import type { Filter } from "../define/experiment.js";
import type { Value } from "../define/kind.js";
import type { Cell, Configuration, Failure, Point, Variant } from "../store/results.js";

export type Columns = Readonly<Record<string, Value | undefined>>;

/** A line of results with each of its parameters as a field of its own. */
export function columnsOf({ parameters, ...rest }: Point): Columns {
  return { ...rest, ...parameters };
}

export function parameterNames({ points }: Pick<Configuration, "points">): string[] {
  return [...new Set(points.flatMap(({ parameters }) => Object.keys(parameters)))];
}

export function matches(line: Point, filter: Filter = {}): boolean {
  const columns = columnsOf(line);
  return Object.entries(filter).every(([name, kept]) => [kept].flat().map(String).includes(String(columns[name])));
}

export function cellOf(point: Point, { label, option, setting }: Variant): Cell {
  return { ...point, method: label, ...(option !== undefined && { option, setting }) };
}

/** Each method at each point where it runs. */
export function cellsOf({ points, methods }: Configuration): { cell: Cell; variant: Variant }[] {
  return points.flatMap((point) =>
    methods.filter(({ only }) => matches(point, only)).map((variant) => ({ cell: cellOf(point, variant), variant })),
  );
}

export function describePoint({ family, parameters }: Point): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== "");
  return [family, ...given.map(([name, value]) => `${name}=${value}`)].join(" ");
}

export function describeCell(cell: Cell): string {
  const setting = cell.option === undefined ? "" : ` with ${cell.option}=${cell.setting}`;
  return `${cell.method}${setting} on ${describePoint(cell)}`;
}

export function describeFailure(failure: Failure): string {
  return `${describeCell(failure)}, trial ${failure.trial} (seed ${failure.seed}): ${failure.error}`;
}

/** JSON in which the order of an object's fields makes no difference. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, part) =>
    typeof part === "object" && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );
}

/** 32 hexadecimal digits that identify a value. */
export function digest(value: unknown): string {
  return createHash("sha256").update(canonical(value)).digest("hex").slice(0, 32);
}

/** The items of each key, with the keys in the order of their first items. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return [...groups.values()];
}
