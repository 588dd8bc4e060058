// Columns with a value for each unit, as the jobs take them: numbers, or labels that sort the units into groups.
import { badIndex, checkArray, checkObject, isArrayLike } from "../problem/checks.js";
import { show, unexpected } from "../problem/errors.js";

/** Labels in less memory: unit i has `names[codes[i]]`. */
export interface CodedLabels {
  readonly codes: ArrayLike<number>;
  readonly names: readonly string[];
}

/** A label for each unit. */
export type Labels = ArrayLike<string | number> | CodedLabels;

/** Columns by name. Numbers balance their total, and text the count of each category. */
export type Columns = Readonly<Record<string, ArrayLike<number> | ArrayLike<string> | CodedLabels>>;

export interface Group {
  readonly label: string;
  /** In rising order. */
  readonly members: Int32Array;
}

/**
 * What one total adds up: a column's `values`, or 1 for each of a category's `members`. The values are the caller's own
 * array, unless some units are `absent` from it, and have 0 in a copy.
 */
export type Variable =
  | { readonly column: string; readonly values: ArrayLike<number>; readonly absent?: Int32Array }
  | { readonly column: string; readonly category: string; readonly members: Int32Array };

/** The units that have each label, in the order in which the labels first appear. The labels 7 and "7" are the same. */
export function groupsOf(labels: Labels, place: string, n: number): Group[] {
  const codeOf = new Map<string, number>();
  const counts: number[] = [];
  const groupOf = (label: string | number, i: number): number => {
    if (typeof label !== "string" && !Number.isFinite(label)) throw unexpected(`${place}[${i}]`, label, "a label");
    if (!codeOf.has(String(label))) codeOf.set(String(label), counts.push(0) - 1);
    return codeOf.get(String(label)) as number;
  };
  const groupAt = groupReader(labels, place, n, groupOf);
  for (let i = 0; i < n; i++) counts[groupAt(i)]++;
  const groups = Array.from(codeOf, ([label, code]) => ({ label, members: new Int32Array(counts[code]) }));
  for (let i = n - 1; i >= 0; i--) {
    const code = groupAt(i);
    groups[code].members[--counts[code]] = i;
  }
  return groups;
}

function isCoded(labels: Labels): labels is CodedLabels {
  return !isArrayLike(labels) && (labels as CodedLabels | undefined)?.codes !== undefined;
}

/** Unit i's group. Each label, or each code, is looked up once. */
function groupReader(
  labels: Labels,
  place: string,
  n: number,
  groupOf: (label: string | number, i: number) => number,
): (i: number) => number {
  if (!isCoded(labels)) {
    checkArray(labels, place, n);
    const known = new Int32Array(n);
    for (let i = 0; i < n; i++) known[i] = groupOf(labels[i], i);
    return (i) => known[i];
  }
  const { codes, names } = labels;
  checkArray(codes, `${place}.codes`, n);
  checkArray(names, `${place}.names`);
  const known = new Int32Array(names.length).fill(-1);
  return (i) => {
    const code = codes[i];
    if (known[code] >= 0) return known[code];
    if (names[code] === undefined) throw badIndex(`${place}.codes[${i}]`, code, names.length);
    known[code] = groupOf(names[code], i);
    return known[code];
  };
}

/** The category of the units that lack a value. */
export const MISSING_CATEGORY: string = "(missing)";

/**
 * One variable for each column of numbers, and one for each category of a column of text. With `missing`, a number may
 * be NaN. It then adds 0 to its column's total, and the units that lack one are a category of that column.
 */
export function variablesOf(columns: Columns, place: string, n: number, missing: boolean = false): Variable[] {
  checkObject(columns, place, "an object with a column under each name");
  return Object.entries(columns).flatMap(([column, cells]): Variable[] => {
    const here = `${place}[${show(column)}]`;
    const categories = (): Variable[] =>
      groupsOf(cells, here, n).map(({ label, members }) => ({ column, category: label, members }));
    if (isCoded(cells)) return categories();
    checkArray(cells, here, n);
    const isText = typeof cells[0] === "string";
    const lacking: number[] = [];
    for (let i = 0; i < n; i++) {
      if (isText ? typeof cells[i] === "string" : Number.isFinite(cells[i])) continue;
      if (missing && !isText && Number.isNaN(cells[i])) lacking.push(i);
      else throw unexpected(`${here}[${i}]`, cells[i], isText ? "text, as the first value is" : "a finite number");
    }
    if (isText) return categories();
    const values = cells as ArrayLike<number>;
    if (lacking.length === 0) return [{ column, values }];
    const absent = Int32Array.from(lacking);
    return [
      { column, values: Float64Array.from(values, (value) => value || 0), absent },
      { column, category: MISSING_CATEGORY, members: absent },
    ];
  });
}

/** "income", or "kind = farm". */
export function nameOf({ column, category }: { readonly column: string; readonly category?: string }): string {
  return category === undefined ? column : `${column} = ${category}`;
}

/** The variable's column, and its category if it has one. */
export function labelOf(variable: Variable): { column: string; category?: string } {
  return "values" in variable ? { column: variable.column } : { column: variable.column, category: variable.category };
}

/** Calls `visit` with each unit that counts towards the variable's total, and with what it adds. */
export function forEachTerm(variable: Variable, visit: (unit: number, value: number) => void): void {
  if ("values" in variable) for (let i = 0; i < variable.values.length; i++) visit(i, variable.values[i]);
  else for (let k = 0; k < variable.members.length; k++) visit(variable.members[k], 1);
}
