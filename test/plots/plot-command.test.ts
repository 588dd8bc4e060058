import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { experimentFigures } from "../../src/plots/index.js";
import { readResults } from "../../src/suite/index.js";
import { MAIN } from "../cli/dround.js";

const scratch = mkdtempSync(join(tmpdir(), "dround-plot-"));
const dround = (...args) => spawnSync(process.execPath, [MAIN, ...args], { cwd: scratch, encoding: "utf8" });
const read = (path) => readFileSync(join(scratch, path), "latin1");
afterAll(() => rmSync(scratch, { recursive: true }));

test("with no results, plot says where they come from", () => {
  const { status, stderr } = dround("plot", "nowhere");
  expect(status).toBe(2);
  expect(stderr).toMatch(/nowhere holds no results.*dround experiment/);
});

test("plot draws the stored numbers again byte for byte, and goes on past a damaged folder", async () => {
  const instances = [{ family: "dense", n: [8, 16] }];
  const experiment = { title: "Small", instances, methods: ["independent"], metrics: ["violation"], trials: 3 };
  writeFileSync(join(scratch, "small.json"), JSON.stringify(experiment));
  expect(dround("experiment", "small.json", "--jobs", "1").status).toBe(0);
  const files = ["svg", "png"].map((ending) => `results/small/violation.${ending}`);
  const first = files.map(read);
  for (const file of files) rmSync(join(scratch, file));
  cpSync(join(scratch, "results/small"), join(scratch, "results/damaged"), { recursive: true });
  writeFileSync(join(scratch, "results/damaged/summary.csv"), "family,me");

  const { status, stderr } = dround("plot");
  expect(status).toBe(2);
  expect(stderr).toMatch(/damaged was not drawn: .*summary\.csv/);
  expect(files.map(read).every((bytes, k) => bytes === first[k])).toBe(true);
  expect(existsSync(join(scratch, "results/report.html"))).toBe(true);

  const results = readResults(join(scratch, "results/small"));
  const [{ data }] = await experimentFigures(results);
  const { x, y } = data.find(({ name }) => name === "independent");
  const meanAt = (n) => results.runs.reduce((sum, run) => sum + (run.parameters.n === n ? run.value / 3 : 0), 0);
  expect(x).toEqual([8, 16]);
  expect(y).toEqual(x.map((n) => expect.closeTo(meanAt(n), 3)));
});
