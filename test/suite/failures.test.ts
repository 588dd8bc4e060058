// A method never gains by failing.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { exportFigures } from "../../src/plots/index.js";
import { reportOf } from "../../src/plots/results/draw.js";
import { figuresOf, readResults, runExperiment, summaryTables } from "../../src/suite/index.js";
import { filesOf } from "../../src/suite/store/files.js";
import { droundHere, read, resultsWith, SMALL, scratch, start, until } from "./helpers.js";

const survivors = () =>
  resultsWith({ fragile: [1, null, 2, null], lost: [null, null, null, null], whole: [1, 5, 2, 8] });

test("a mean that lacks trials is marked in figures, tables, captions and the report, and plot warns", async () => {
  const [results, folder] = [await survivors(), scratch()];
  const [{ panels }] = await figuresOf(results);
  expect(panels[0].series.map(({ counted }) => counted)).toEqual([[2], [0], undefined]);
  expect((await summaryTables(results))[0].rows.map((row) => row[1])).toEqual(["1.5 (2/4)", "– (0/4)", 4]);
  const [{ caption }] = await exportFigures(results, { out: folder, formats: ["svg"], bare: true });
  expect(caption).toMatch(/Means of up to 4 instances.*k\/n/);
  expect(read(folder, "violation.svg")).toMatch(/2\/4[\s\S]*0\/4|0\/4[\s\S]*2\/4/);

  for (const [name, text] of await filesOf(results)) writeFileSync(join(folder, name), text);
  const shortfall = "fragile on dense n=4 m=4 y=0.5: 2 of 4 trials failed, which leaves 2";
  expect((await reportOf([folder])).includes(shortfall)).toBe(true);
  expect((await droundHere(folder, ["plot", ".", "--format", "tex"])).stderr).toContain(`warning: .: ${shortfall}`);
  expect(read(folder, "figures", "violation.tex")).toMatch(/Means of up to 4 instances[\s\S]*1\.50 \(2\/4\)/);
});

test("a method with no time to be placed by is named in the figure's note", async () => {
  const results = await survivors();
  const panels = [{ title: "", x: { of: "seconds", label: "" }, y: { of: "violation", label: "" } }];
  const timed = { ...results, manifest: { ...results.manifest, figures: [{ name: "f", title: "F", panels }] } };
  const [{ caption }] = await exportFigures(timed, { out: scratch(), formats: ["tex"] });
  expect(caption).toContain("No trial gave a value for lost on dense n=4");
});

test("a run with no results yet says that it is unfinished", () => {
  const folder = scratch();
  mkdirSync(join(folder, ".trials"));
  expect(() => readResults(folder)).toThrow("this run is unfinished");
});

test("a trial that never ends is named while it runs and at Ctrl-C, and --time-limit ends it", async () => {
  const folder = scratch();
  writeFileSync(
    join(folder, "hang.mjs"),
    `import { writeFileSync } from "node:fs";
    const round = ({ n }) => {
      if (n === 5) writeFileSync("started", "");
      while (n === 5);
      return new Uint8Array(n);
    };
    const methods = [{ name: "stuck", unbiased: false, honours: [], round }];
    export default { title: "", instances: [{ family: "dense", n: [4, 5] }], methods, metrics: ["rms"], trials: 1 };`,
  );
  const command = ["experiment", "hang.mjs", "--no-figures", "--jobs", "1"];
  const { child, ended } = start(folder, command);
  await until(() => existsSync(join(folder, "started")));
  child.kill("SIGINT");
  expect((await ended).stderr).toContain("Unfinished: stuck on dense n=5");

  // The trial that ends is kept by now, so that a busy machine cannot fail it.
  const later = setTimeout;
  const hurried = (work, delay, ...rest) => later(work, delay === 5000 ? 1 : delay, ...rest);
  const spy = vi.spyOn(globalThis, "setTimeout").mockImplementation(hurried as typeof setTimeout);
  expect(await droundHere(folder, [...command, "--time-limit", "0.2"]).finally(() => spy.mockRestore())).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Still running after 5 s: stuck on dense n=5"),
  });
  const { manifest, runs } = readResults(join(folder, "results", "hang"));
  expect(manifest.failures).toMatchObject([{ parameters: { n: 5 }, error: expect.stringContaining("limit of 0.2 s") }]);
  expect(runs).toMatchObject([{ parameters: { n: 4 } }]);
});

test("a method that calls Math.random is named in a warning, even after an await, and no other is", async () => {
  const original = Math.random;
  const coins = (name, draw) => ({
    name,
    summary: "",
    unbiased: true,
    honours: [],
    async round({ y }, random) {
      await null;
      return Uint8Array.from(y, (chance: number) => Number(draw(random) < chance));
    },
  });
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  try {
    const methods = [coins("global", () => Math.random()), coins("seeded", (random) => random())];
    expect((await runExperiment(SMALL, { methods, metrics: ["rms"] })).runs).toHaveLength(12);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("the method global calls Math.random")]]);
  } finally {
    warn.mockRestore();
  }
  expect(Math.random).toBe(original);
});
