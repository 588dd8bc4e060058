// Rows that follow an order of the variables. Far less violation is possible here than on random rows.
import { range } from "../problem/arrays.js";
import { checkWhole } from "../problem/checks.js";
import type { Problem } from "../problem/problem.js";
import { type Random, randomIndex, shuffle } from "../problem/random.js";
import { checkSize, type Size } from "./draw.js";

/**
 * The running totals of a uniform y, in each of some random orders. One order or two are two laminar families of sets,
 * so some rounding with E[x] = y always leaves every row at its floor or its ceiling.
 */
export function ordersProblem({ n, orders }: { readonly n: number; readonly orders: number }, random: Random): Problem {
  checkWhole(n, "n", 1);
  const shuffled = Array.from({ length: checkWhole(orders, "orders", 1) }, () => shuffle(random, range(n)));
  const rows = shuffled.flatMap((order) => Array.from(order, (_, k) => ({ indices: order.slice(0, k + 1).sort() })));
  return { y: Float64Array.from({ length: n }, () => random()), rows };
}

/**
 * Random intervals of one random order, and a uniform y. Systematic sampling along the order has E[x] = y, and leaves
 * every interval at its floor or its ceiling.
 */
export function intervalsProblem({ n, m }: Size, random: Random): Problem {
  checkSize({ n, m });
  const order = shuffle(random, range(n));
  const rows = Array.from({ length: m }, () => {
    const ends = [randomIndex(random, n), randomIndex(random, n)];
    return { indices: order.slice(Math.min(...ends), Math.max(...ends) + 1).sort() };
  });
  return { y: Float64Array.from({ length: n }, () => random()), rows };
}
