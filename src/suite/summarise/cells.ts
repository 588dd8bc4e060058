// Naming, comparing and selecting the cells of an experiment: its methods at its points.

import { createHash } from "node:crypto";
import { addTo } from "../../problem/arrays.js";
import type { Filter } from "../define/experiment.js";
import type { Value } from "../define/kind.js";
import type { Cell, Configuration, Failure, Point, TrialId, Variant } from "../store/results.js";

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

export function describeMethod({ method, option, setting }: Cell): string {
  return option === undefined ? method : `${method} with ${option}=${setting}`;
}

export function describeCell(cell: Cell): string {
  return `${describeMethod(cell)} on ${describePoint(cell)}`;
}

/** The same for a cell of a manifest and a line of a file, whose columns need not be in the family's order. */
export function cellKey(cell: Cell): string {
  const parameters = Object.entries(cell.parameters).sort(([a], [b]) => (a < b ? -1 : 1));
  return describeCell({ ...cell, parameters: Object.fromEntries(parameters) });
}

export function describeTrial(id: TrialId): string {
  return `${describeCell(id)}, trial ${id.trial} (seed ${id.seed})`;
}

export function describeFailure(failure: Failure): string {
  return `${describeTrial(failure)}: ${failure.error}`;
}

/** Takes each name in turn that splits some group further, so that m is left out where it only follows n. */
export function namesThatTellApart(groups: readonly Columns[][], names: readonly string[]): string[] {
  let parts = groups;
  return names.filter((name) => {
    const before = parts.length;
    parts = parts.flatMap((part) => groupBy(part, (columns) => String(columns[name])));
    return parts.length > before;
  });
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
