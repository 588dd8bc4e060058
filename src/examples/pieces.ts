// What the generators of data/ share.
import { type Random, randomIndex } from "../problem/random.js";

/** A whole number from `least` to `most`. */
export function between(random: Random, least: number, most: number): number {
  return least + randomIndex(random, most - least + 1);
}

export function repeat<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function textOf(lines: readonly string[]): string {
  return `${lines.join("\n")}\n`;
}

/** An object whose lists have one item a line. */
export function jsonOf(fields: Readonly<Record<string, unknown>>): string {
  const compact = (value: unknown): string => JSON.stringify(value).replace(/[,:]/g, "$& ");
  const spread = (value: unknown): string =>
    Array.isArray(value) && typeof value[0] === "object"
      ? `[\n${value.map((item) => `    ${compact(item)}`).join(",\n")}\n  ]`
      : compact(value);
  const lines = Object.entries(fields).map(([key, value]) => `  "${key}": ${spread(value)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}
