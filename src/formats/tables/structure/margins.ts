// Which sums of a crosstab its rounding can keep. A network has room for two families of sets, in each of which any two
// are nested or apart. With several columns of numbers, the columns take one of the two.
import { addTo } from "../../../problem/arrays.js";
import { inWords } from "../description.js";
import type { Way } from "./axis.js";

/** Lines of data, counted among themselves, whose sum is wanted. */
export interface Group {
  readonly name: string;
  readonly members: readonly number[];
}

/** Groups that are kept or given up together. */
export interface Margin {
  /** Such as 'the sums by "region"'. */
  readonly name: string;
  readonly groups: readonly Group[];
  /** Whether the file has cells for these sums. */
  readonly isStated?: boolean;
}

export function marginName(by: readonly Way[]): string {
  return `the sums by ${by.map(({ name }) => name).join(" × ")}`;
}

/**
 * The margins of labels that cross, as those of a table in long form do. Labels that only nest have none, and neither
 * has a table of several columns in which each line has a name of its own.
 */
export function impliedMargins(ways: readonly Way[], lines: readonly number[], isLong: boolean): Margin[] {
  if (ways.length < 2) return [];
  const margins = ways.map((way): Margin => {
    const groups = new Map<string, number[]>();
    for (const [k, line] of lines.entries()) addTo(groups, way.labels[line], k);
    return {
      name: marginName([way]),
      groups: Array.from(groups, ([name, members]) => ({ name, members })),
    };
  });
  const repeating = margins.filter(({ groups }) => groups.length < lines.length);
  const areNested = isLaminar(repeating.flatMap(({ groups }) => groups));
  return areNested || (!isLong && repeating.length < margins.length)
    ? []
    : repeating.filter(({ groups }) => groups.length > 1);
}

/** Puts each margin in turn in the first of some families that has room for it. */
export function arrange(
  margins: readonly Margin[],
  count: number,
): { families: Group[][]; kept: string[]; lost: string[] } {
  const families = Array.from({ length: count }, (): Group[] => []);
  const [kept, lost] = [new Set<string>(), new Set<string>()];
  for (const { name, groups } of margins) {
    const f = families.findIndex((family) => isLaminar([...family, ...groups]));
    (f < 0 ? lost : kept).add(name);
    if (f < 0) continue;
    // In such a family, a set is known by its first member and its size.
    const keyOf = ({ members }: Group): string => `${members[0]} ${members.length}`;
    const known = new Set(families[f].map(keyOf));
    families[f] = families[f].concat(groups.filter((group) => !known.has(keyOf(group))));
  }
  return { families, kept: [...kept], lost: [...lost] };
}

export function lossWarning(name: string, kept: readonly string[], lost: readonly string[]): string {
  return (
    `${name}: ${inWords(lost)} are not kept, and may move by more than the base. A table of three ways, or with ` +
    `subtotals both ways, may have no rounding that keeps every sum. This one keeps only ${inWords(kept)}`
  );
}

function isLaminar(groups: readonly Group[]): boolean {
  const innermost: number[] = [];
  return groups
    .toSorted((a, b) => b.members.length - a.members.length)
    .every(({ members }, g) => {
      const outer = innermost[members[0]];
      if (members.some((member) => innermost[member] !== outer)) return false;
      for (const member of members) innermost[member] = g;
      return true;
    });
}
