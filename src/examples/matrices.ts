import { toCsv } from "../formats/tables/csv.js";
import { FORMAT_VERSION } from "../formats/text/json.js";
import { drawSubset } from "../instances/draw.js";
import { range } from "../problem/arrays.js";
import type { Random } from "../problem/random.js";
import { between, jsonOf, repeat, textOf } from "./pieces.js";

/** A random set system with a point, and a small dense table with names on both sides. */
export function matrixFiles(random: Random): Record<string, string> {
  const [m, n, delta] = [40, 100, 12];
  const pool = range(m);
  const entries = repeat(n, (i) => Array.from(drawSubset(random, pool, delta), (j) => `${j + 1} ${i + 1}`)).flat();
  const comment = `% A made-up set system: each of ${n} elements lies in ${delta} of ${m} sets.`;
  const banner = "%%MatrixMarket matrix coordinate pattern general";
  const parcels = repeat(24, (i) => `parcel${i + 1}`);
  const measure = (name: string, most: number): (string | number)[] => [
    name,
    ...parcels.map(() => between(random, 1, most) / 10),
  ];
  return {
    "matrix.mtx": textOf([banner, comment, `${m} ${n} ${entries.length}`, ...entries]),
    "point.csv": toCsv([["y"], ...repeat(n, () => [between(random, 10, 90) / 100])]),
    "parcels.csv": toCsv([
      ["measure", ...parcels],
      measure("weight", 200),
      measure("volume", 90),
      measure("price", 400),
    ]),
  };
}

/** Each job goes to one of three machines, a partition matroid, and the rows are the machines' loads. */
export function problemFile(random: Random): string {
  const jobs = 18;
  const machines = ["A", "B", "C"];
  const variable = (job: number, machine: number): number => job * machines.length + machine;
  const rows = ["hours", "memory"].flatMap((resource) => {
    const needs = repeat(jobs, () => between(random, 1, 9));
    return machines.map((machine, k) => ({
      name: `${resource} on ${machine}`,
      indices: repeat(jobs, (job) => variable(job, k)),
      coefficients: needs,
    }));
  });
  const blocks = repeat(jobs, (job) => machines.map((_, k) => variable(job, k)));
  return jsonOf({
    version: FORMAT_VERSION,
    names: repeat(jobs, (job) => machines.map((machine) => `job${job + 1}-${machine}`)).flat(),
    y: blocks.flat().map(() => "1/3"),
    rows,
    matroid: { kind: "partition", blocks, capacities: blocks.map(() => 1) },
  });
}
