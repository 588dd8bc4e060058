// What --json printed in version 0.1, beside the files that it was given. Never regenerate these.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratch } from "../cli/dround.js";

const { dround, write } = scratch();
const stored = (name) => new URL(`format-1/answers/${name}`, import.meta.url);
for (const name of readdirSync(stored("inputs"))) write(name, readFileSync(stored(`inputs/${name}`)));

/** Each field's path and type, such as "paths[].edges[]: number". */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => fieldsOf(item, `${path}[]`)))];
  if (value === null || typeof value !== "object") return [`${path}: ${value === null ? null : typeof value}`];
  return Object.entries(value).flatMap(([key, field]) => fieldsOf(field, `${path}.${key}`));
}

describe.each([
  ["matrix", "round", "matrix.mtx", "--point point.csv"],
  ["problem", "round", "problem.json", ""],
  ["model", "round", "cover.lp", "--feasible"],
  ["sample", "sample", "survey.csv", "--probability p --balance population,area,kind --strata region"],
  ["tree", "tree", "cities.tsp", "--max-degree 3"],
  ["budgets", "tree", "graph.csv", "--budget cost=4000 --budget delay=600 --epsilon 0.05"],
  ["routes", "route", "links.csv demands.csv", "--max-hops 8 --undirected"],
])("the released answer %s.json", (name, command, files, flags) => {
  const [answer, verdict] = [name, `${name}-verdict`].map((file) => readFileSync(stored(`${file}.json`), "utf8"));
  const lost = (then, now) => fieldsOf(JSON.parse(then)).filter((field) => !fieldsOf(JSON.parse(now)).includes(field));

  test("gets the same verdict, with the same fields", async () => {
    write(`${name}-answer.json`, answer);
    const { stdout } = await dround(`check ${files} ${name}-answer.json --json ${flags}`.trim());
    const outcome = ({ valid, measures }) => [valid, measures.map(({ value }) => value)];
    expect(outcome(JSON.parse(stdout))).toEqual(outcome(JSON.parse(verdict)));
    expect(lost(verdict, stdout)).toEqual([]);
  });

  test("has no field that today's lacks", async () => {
    const { stdout } = await dround(`${command} ${files} --json ${flags}`.trim());
    expect(lost(answer, stdout)).toEqual([]);
  });
});
