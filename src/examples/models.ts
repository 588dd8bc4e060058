import { drawSubset } from "../instances/draw.js";
import { range } from "../problem/arrays.js";
import type { Random } from "../problem/random.js";
import { between, repeat, textOf } from "./pieces.js";

/** Set cover: open the cheapest depots that serve every town. */
export function coverModel(random: Random): string {
  const depots = repeat(40, (i) => `depot${i + 1}`);
  const pool = range(depots.length);
  const wrap = (terms: readonly string[], joint: string): string =>
    repeat(depots.length / 8, (k) => terms.slice(8 * k, 8 * k + 8).join(`${joint} `)).join(`\n ${joint} `);
  const costs = depots.map((depot) => `${between(random, 4, 9)} ${depot}`);
  const serving = (): string[] => Array.from(drawSubset(random, pool, 5), (i) => depots[i]);
  return textOf([
    "\\ A made-up set cover: open the cheapest depots that serve every town.",
    "Minimize",
    ` cost: ${wrap(costs, " +")}`,
    "Subject To",
    ...repeat(60, (j) => ` town${j + 1}: ${serving().join(" + ")} >= 1`),
    "Binary",
    `  ${wrap(depots, "")}`,
    "End",
  ]);
}

/** A production plan with general integers, a continuous variable, and each kind of row. */
export function planModel(random: Random): string {
  const products = repeat(12, (i) => `batch${i + 1}`);
  const resources = ["labour", "steel", "paint", "power", "storage"];
  const line = (...fields: readonly (string | number)[]): string =>
    `    ${fields.map((field) => String(field).padEnd(10)).join("")}`.trimEnd();
  const columns = products.flatMap((product, i) => [
    line(product, "profit", between(random, 20, 45)),
    ...resources.map((resource) => line(product, resource, between(random, 1, 9))),
    line(product, "batches", 1),
    ...(i < 3 ? [line(product, "contract", 1)] : []),
  ]);
  return textOf([
    "* A made-up production plan: whole batches of twelve products, and paid overtime.",
    ...["NAME          plan", "OBJSENSE", "    MAX", "ROWS", " N  profit"],
    ...resources.map((resource) => ` L  ${resource}`),
    ...[" G  contract", " E  batches", "COLUMNS", line("begin", "'MARKER'", "'INTORG'")],
    ...columns,
    line("end", "'MARKER'", "'INTEND'"),
    ...[line("overtime", "profit", -1.5), line("overtime", "labour", -1), "RHS"],
    ...resources.map((resource) => line("limit", resource, between(random, 170, 200))),
    ...[line("limit", "contract", 8), line("limit", "batches", 30), "RANGES", line("range", "batches", 15), "BOUNDS"],
    ...products.map((product) => ` UP ${line("bound", product, 8).trim()}`),
    ` UP ${line("bound", "overtime", 12.5).trim()}`,
    "ENDATA",
  ]);
}
