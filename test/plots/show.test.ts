import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { createRandom, round } from "../../src/index.js";
import { briefError } from "../../src/lab/errors.js";
import { viewsOf } from "../../src/lab/views.js";
import { denseProblem, readResults } from "../../src/suite/index.js";

const results = readResults(fileURLToPath(new URL("../released/format-1/tiny", import.meta.url)));

test("an answer is shown as its fields, with its violations drawn", async () => {
  const answer = round(denseProblem({ n: 20, m: 12 }, createRandom(1)));
  const [table, figure] = await viewsOf(Promise.resolve(answer));
  const fields = Object.fromEntries(table.rows);
  expect(Number(fields.maxViolation)).toBe(answer.maxViolation);
  expect(fields.x).toContain(`(20 values, of which ${answer.x.reduce((a, b) => a + b)} are 1)`);
  expect(figure.data[0].y).toEqual([...answer.violations].sort((a, b) => b - a));
});

test("a summary is a table with a column for each parameter, and results are their figures and tables", async () => {
  const [{ columns, rows }] = await viewsOf(results.summary);
  expect(rows.map((row) => row[columns.indexOf("mean")])).toEqual([1.75, 0.5, 1.75, 1]);
  expect(rows.map((row) => row[columns.indexOf("n")])).toEqual(results.summary.map(({ parameters }) => parameters.n));
  expect((await viewsOf(results)).map((view) => ("layout" in view ? "figure" : "table"))).toEqual(["figure", "table"]);
});

test("a long list of records says that it is cut, and one inside an answer gets its own table", async () => {
  const records = Array.from({ length: 500 }, (_, k) => ({ k }));
  expect(await viewsOf(records)).toMatchObject([{ title: "the first 60 of 500 lines" }]);
  expect(await viewsOf({ valid: true, findings: [{ claim: "a", faults: [] }], paths: records })).toEqual([
    {
      columns: ["field", "value"],
      rows: [
        ["valid", "true"],
        ["paths", "500 records"],
      ],
    },
    { title: "findings", columns: ["claim", "faults"], rows: [["a", "none"]] },
  ]);
  await expect(viewsOf(undefined)).rejects.toThrow(/the argument of show is undefined/);
});

test("a mistake prints its message alone, and a slip inside a file also says where", () => {
  const caught = (work) => {
    try {
      return work();
    } catch (error) {
      return briefError(error);
    }
  };
  expect(caught(() => round({ y: [2], rows: [] }))).toMatch(/^InputError: y\[0\] is 2[^\n]*$/);
  expect(caught(() => JSON.parse("null").x)).toMatch(/^TypeError: .*\n +at .*show\.test\.ts(.*\n?){1,3}$/);
});
