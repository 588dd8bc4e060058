// What a table's lines and columns were taken for, and on what evidence. The readers only make this record. Every warning
// of a doubt, and the line that opens a summary, is worded from it here.
import { show } from "../../problem/errors.js";

/** Lines with these roles are not read. */
const PASSED = ["a title", "a comment", "a note", "a repeated header"] as const;

export type Role = (typeof PASSED)[number] | "the header" | "data" | "labels" | "values" | "totals";

export interface Judgement {
  readonly role: Role;
  /** Completes "since ...". */
  readonly evidence?: string;
  /** Present if the cells leave a doubt: it names the flag that settles it. */
  readonly doubt?: string;
}

/** One judgement of some of the file's lines, or of some of its columns. Both count from 1. */
export interface Part extends Judgement {
  readonly of: "line" | "column";
  readonly at: readonly number[];
}

export interface Description {
  readonly name: string;
  /** The columns' headings. */
  readonly columns: readonly string[];
  /** The number of lines of data. Every other line that has something in it is in one of the parts. */
  readonly size: number;
  readonly parts: readonly Part[];
}

const MOST_NAMED: number = 30;
const MOST_SUMMARISED: number = 6;

/** A warning for each doubt, and for all lines that are not read. */
export function warningsOf({ name, columns, parts }: Omit<Description, "size">): string[] {
  return parts
    .filter((part) => part.doubt || isPassed(part))
    .map((part) => {
      const verb = `${part.at.length > 1 ? "are" : "is"} ${isPassed(part) ? "passed over" : "read"}`;
      const evidence = part.at.length > 1 ? part.evidence?.replace(/^it /, "each ") : part.evidence;
      const reasons = `${evidence ? `, since ${evidence}` : ""}${part.doubt ? `; ${part.doubt}` : ""}`;
      return `${name}, ${placesOf(part.of, part.at, columns)} ${verb} as ${part.role}${reasons}`;
    });
}

/** 'Read a.csv: 3 lines of 4 columns; header on line 1; labels in column 1 ("area"); totals on line 5.' */
export function openingLine({ name, columns, size, parts }: Description): string {
  const clause = (words: string, test: (part: Part) => boolean): string[] => {
    const places = (["line", "column"] as const).flatMap((of) => {
      const at = [...new Set(parts.filter((part) => part.of === of && test(part)).flatMap((part) => part.at))];
      const sorted = at.sort((a, b) => a - b);
      return at.length > 0 ? [`${of === "line" ? "on" : "in"} ${placesOf(of, sorted, columns, MOST_SUMMARISED)}`] : [];
    });
    return places.length > 0 ? [`${words} ${places.join(" and ")}`] : [];
  };
  const count = (n: number, noun: string): string => `${n.toLocaleString("en-US")} ${noun}${n === 1 ? "" : "s"}`;
  const clauses = [
    `${count(size, "line")} of ${count(columns.length, "column")}`,
    clause("header", ({ role }) => role === "the header")[0] ?? "no header",
    ...clause("labels", ({ role }) => role === "labels"),
    ...clause("totals", ({ role }) => role === "totals"),
    ...clause("other text", isPassed),
  ];
  return `Read ${name}: ${clauses.join("; ")}.`.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\uFFFD");
}

/** 'lines 1 to 3 and 9', or 'column 2 ("age")', for numbers that rise. */
export function placesOf(
  of: Part["of"],
  at: readonly number[],
  headings: readonly string[] = [],
  most: number = MOST_NAMED,
): string {
  const nameOf = (k: number): string =>
    of === "column" && headings[k - 1] ? `${k} (${show(headings[k - 1])})` : `${k}`;
  const names: string[] = [];
  let next = 0;
  while (next < at.length && names.length < most) {
    let last = next;
    while (at[last + 1] === at[last] + 1) last++;
    if (last < next + 2) last = next;
    names.push(last > next ? `${nameOf(at[next])} to ${nameOf(at[last])}` : nameOf(at[next]));
    next = last + 1;
  }
  if (next < at.length) names.push(`${at.length - next} more`);
  return `${of}${at.length > 1 ? "s" : ""} ${inWords(names)}`;
}

/** "a, b and c". */
export function inWords(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** The part for some lines or columns, or none if there are none. */
export function partsAt(of: Part["of"], at: readonly number[], judgement: Judgement): Part[] {
  return at.length > 0 ? [{ of, at, ...judgement }] : [];
}

/** One part for each judgement that some items get. `judge` gives an item's line or column, and its judgement. */
export function partsBy<Item>(
  of: Part["of"],
  items: readonly Item[],
  judge: (item: Item) => readonly [number, Judgement],
): Part[] {
  const parts = new Map<string, Part & { at: number[] }>();
  for (const [place, judgement] of items.map(judge)) {
    const key = [judgement.role, judgement.evidence, judgement.doubt].join();
    if (!parts.get(key)?.at.push(place)) parts.set(key, { of, at: [place], ...judgement });
  }
  return [...parts.values()];
}

function isPassed({ role }: Judgement): boolean {
  return (PASSED as readonly Role[]).includes(role);
}
