import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../cli/dround.js";

const LINKS = "from,to,capacity\nA,B,2\nB,C,2\nA,C,1\n";
const ROUTE = ["route", "links.csv", "demands.csv", "--max-hops", "2"];
const network = (demands, more = {}) =>
  folderWith({ "links.csv": LINKS, "demands.csv": `source,sink,count\n${demands}`, ...more });

test("route writes paths that check accepts, a report, and JSON with the loads and the LP's bound", async () => {
  const { dround, path } = network("A,C,2\nC,A,1\n");
  const { stdout, status } = await dround(
    ...ROUTE,
    "--undirected",
    "--json",
    "--out",
    "routes.csv",
    "--report",
    "page.html",
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ feasible: true, loads: [2, 2, 1], maxOverload: 0, lpCongestion: 1 });
  expect(readFileSync(path("page.html"), "utf8")).toContain("A – B: 2 of 2");
  expect((await dround("check", ...ROUTE.slice(1, 3), "routes.csv", ...ROUTE.slice(3), "--undirected")).status).toBe(0);
});

test("too small capacities give status 3 and the factor, and a routing in spite of them is called not feasible", async () => {
  const { dround } = network("A,C,6\n");
  expect(await dround(...ROUTE)).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/is 2; .*--least-congestion/),
  });
  const { stdout, status } = await dround(...ROUTE, "--least-congestion");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Read .*\nRead .*\nNOT feasible: 3 links are over capacity, by at most 2\./);
});

test("a demand against one-way links is named, with the flag that may be missing", async () => {
  const { status, stderr } = await network("C,A,1\n").dround(...ROUTE);
  expect(status).toBe(3);
  expect(stderr).toMatch(/from "C" to "A".*--undirected/);
});

test("requirements from JSON take the place of one path for each demand", async () => {
  const requirements = JSON.stringify([{ pairs: [["A", "C"]], min: 3 }]);
  const { dround } = network("A,B,1\nA,C,1\n", { "r.json": requirements });
  const { paths } = JSON.parse((await dround(...ROUTE, "--requirements", "r.json", "--json")).stdout);
  expect(paths.map(({ pair }) => pair)).toEqual([1, 1, 1]);
});
