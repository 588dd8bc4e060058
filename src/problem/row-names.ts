// Rows as a person names them: "households", 3 or 3-7.
import { InputError, show } from "./errors.js";

const NAMES_SHOWN = 8;

export interface NamedRows {
  /** The file, for messages. */
  readonly name: string;
  readonly rowNames: readonly string[];
  /** The number of the first row: 1 by default. */
  readonly firstRow?: number;
}

/** The indices of the rows that `given` names, in its order and each once. A name comes before a number that it looks like. */
export function rowsNamed(
  given: readonly string[],
  { name, rowNames, firstRow = 1 }: NamedRows,
  place: string,
): number[] {
  const names = rowNames.map((rowName) => rowName.normalize());
  const rows = given.flatMap((text) => {
    const j = names.indexOf(text.normalize());
    if (j >= 0 && names.lastIndexOf(names[j]) === j) return j;
    if (j >= 0) throw new InputError(`${place} names ${show(text)}, and ${name} has several rows of that name`);
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
    const [from, to] = [Number(first) - firstRow, Number(last) - firstRow];
    if (from >= 0 && from <= to && to < names.length) return Array.from({ length: to - from + 1 }, (_, k) => from + k);
    const shown = names.slice(0, NAMES_SHOWN).map(show).join(", ") + (names.length > NAMES_SHOWN ? ", …" : "");
    const known = names.length > 0 ? `${shown}, numbered from ${firstRow} to ${firstRow + names.length - 1}` : "none";
    throw new InputError(`${place} names ${show(text)}, which is no row of ${name}; it has ${known}`);
  });
  return [...new Set(rows)];
}
