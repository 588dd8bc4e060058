// Shared by the readers' tests.
import { readFileSync } from "node:fs";

export const file = (content, name = "f.csv") => ({ name, content });

export const example = (name) => file(readFileSync(new URL(`../../data/${name}`, import.meta.url), "utf8"), name);

/** Options that keep a reader's warnings. */
export function listening(options = {}) {
  const warnings = [];
  return { ...options, warnings, warn: (message) => warnings.push(message) };
}

export function dense({ n, rows }) {
  return rows.map(({ indices, coefficients }) => {
    const row = new Array(n).fill(0);
    for (const [k, i] of Array.from(indices).entries()) row[i] += coefficients[k];
    return row;
  });
}
