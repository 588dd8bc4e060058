// A method never gains by failing.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { exportFigures } from "../../src/plots/index.js";
import { reportOf } from "../../src/plots/results/draw.js";
import { chartOf } from "../../src/plots/results/experiment.js";
import { figuresOf, readResults, runExperiment, summaryTables } from "../../src/suite/index.js";
import { filesOf } from "../../src/suite/store/files.js";
import { droundHere } from "../cli/dround.js";
import { read, resultsWith, SMALL, scratch, start, until } from "./helpers.js";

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

test("a module that calls Math.random as it loads is named in a warning", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "coins.mjs"), "export const coins = [0, 0, 0, 0].map(Math.random);");
  writeFileSync(
    join(folder, "early.mjs"),
    `import { coins } from "./coins.mjs";
    const methods = [{ name: "early", unbiased: true, honours: [], round: () => coins.map(Math.round) }];
    export default { title: "", instances: [{ family: "dense", n: 4 }], methods, metrics: ["rms"], trials: 1 };`,
  );
  const { stderr } = await start(folder, ["experiment", "early.mjs", "--no-figures"]).ended;
  expect(stderr.match(/warning: .*?Math.random/g)).toEqual(["warning: as it loads, coins.mjs calls Math.random"]);
});

test("a method that writes to its problem changes neither its own measure nor its rivals'", async () => {
  const zeros = (name, meddle) => ({
    name,
    summary: "",
    unbiased: false,
    honours: [],
    round(system) {
      meddle(system);
      return new Uint8Array(system.n);
    },
  });
  const methods = [
    zeros("before", () => {}),
    zeros("point", ({ problem, y }) => [problem.y.fill(0), y.fill(0)]),
    zeros("rows", ({ problem }) => problem.rows.map((row) => (row.indices ?? row).fill(0))),
    zeros("after", () => {}),
  ];
  const y = Float64Array.of(0.5, 0.25, 0.125);
  const make = () => ({ y, rows: [[1, 2, 4], { indices: [1, 2], coefficients: [8, 8] }] });
  const instances = [{ family: { name: "given", summary: "", parameters: {}, make } }];
  const { runs } = await runExperiment({ title: "", instances, methods, metrics: ["violation"], trials: 1 });
  expect(runs.map(({ value }) => value)).toEqual([3, 3, 3, 3]);
});

test("a fault that fails many trials is printed once, and a warning gives only a traceback's cause", async () => {
  const folder = scratch();
  const traceback = `Traceback:\n${"  a frame of the stack\n     ^^^^~~\n".repeat(9)}NameError: oops`;
  writeFileSync(join(folder, "crash.cjs"), `console.error(${JSON.stringify(traceback)}); process.exit(1);`);
  writeFileSync(
    join(folder, "faults.mjs"),
    `import { programMethod } from "discrepancy-rounding/experiments";
    const crash = programMethod({ name: "crash", command: [process.execPath, "crash.cjs"], unbiased: true });
    const odd = { name: "odd", unbiased: true, honours: [], round() { throw { code: 3 }; } };
    export default { title: "", instances: [{ family: "dense", n: 4 }], methods: [crash, odd], metrics: ["rms"], trials: 2 };`,
  );
  const { stderr } = await droundHere(folder, ["experiment", "faults.mjs", "--no-figures", "--jobs", "1"]);
  expect(stderr.match(/stack \| NameError: oops|\{ code: 3 \}|and 1 more|\^/g)).toEqual([
    "stack | NameError: oops",
    "and 1 more",
    "{ code: 3 }",
    "and 1 more",
  ]);
  const compared = await droundHere(folder, ["compare", "results/faults", "--against", "odd"]);
  expect(compared.stderr).toContain("Traceback: … NameError: oops)");
});

test("a band does not close on a point that has one trial left", async () => {
  const results = await resultsWith({ fragile: [1, null, null], whole: [1, 5, 2] });
  const [figure] = await figuresOf(results);
  const ends = chartOf(figure, results).panels[0].series.map(({ low, high }) => Number(high?.[0]) - Number(low?.[0]));
  expect(ends).toEqual([Number.NaN, expect.closeTo(10.34, 1)]);
  const folder = scratch();
  await exportFigures(results, { out: folder, formats: ["tex"] });
  expect(read(folder, "violation.tex")).toContain("(1/3) & -- ");
});

test("a default figure never joins one family to another", async () => {
  const panelsAt = async (n) => {
    const instances = [
      { family: "dense", n: [4, 6] },
      { family: "hadamard", n },
    ];
    const results = await runExperiment({ ...SMALL, instances, methods: ["independent"], metrics: ["rms"] });
    return (await figuresOf(results))[0].panels.map(({ title, series }) => [title, ...series.map(({ x }) => x.join())]);
  };
  expect(await panelsAt([8, 16])).toEqual([
    ["dense", "4,6"],
    ["hadamard", "8,16"],
  ]);
  expect(await panelsAt([4, 8])).toEqual([["rms", "4,6", "4,8"]]);
});

test("--methods takes a label that has a comma", async () => {
  const [results, folder] = [await resultsWith({ a: [1, 2], "a, b": [2, 4], c: [1, 1], base: [0, 0] }), scratch()];
  for (const [name, text] of await filesOf(results)) writeFileSync(join(folder, name), text);
  const flags = [".", "--against", "base", "--methods", "a, b,c"];
  const { comparisons } = JSON.parse((await droundHere(folder, ["compare", ...flags, "--json"])).stdout);
  expect(comparisons.map(({ method }) => method)).toEqual(["a, b", "c"]);
  expect((await droundHere(folder, ["plot", ...flags, "--format", "tex"])).status).toBe(0);
});
