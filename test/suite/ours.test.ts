// What our own experiments say of themselves is true.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { gradedProblem } from "../../src/instances/whole-b.js";
import { createRandom } from "../../src/problem/random.js";
import { bundledNames, loadExperiment } from "../../src/suite/define/load.js";
import { planExperiment } from "../../src/suite/run/plan.js";
import { manifestText } from "../../src/suite/store/files.js";
import { checkFigures } from "../../src/suite/summarise/figures.js";
import { read } from "./helpers.js";

const sources = new Map();
async function manifestOf(name, full) {
  if (!sources.has(name)) sources.set(name, await loadExperiment(name));
  return (await planExperiment(sources.get(name), { full })).manifest;
}

test.each(bundledNames())("%s is a valid experiment, and has more to do with --full", async (name) => {
  const [quick, full] = [await manifestOf(name, false), await manifestOf(name, true)];
  for (const manifest of [quick, full]) await checkFigures(manifest);
  expect(full.configuration).not.toEqual(quick.configuration);
});

test.each(bundledNames())(
  "%s says how long --full takes, and any stored full run is of today's design",
  async (name) => {
    const manifest = await manifestOf(name, true);
    expect(sources.get(name).experiment.fullMinutes).toBeGreaterThan(0);
    const stored = fileURLToPath(new URL(`../../results/full/${name}/manifest.json`, import.meta.url));
    expect(existsSync(stored)).toBe(/^(figure1|sweep-)/.test(name));
    if (existsSync(stored)) expect(read(stored)).toBe(manifestText(manifest));
  },
);

test.each([false, true])("Figure 1 names each curve for what it is, and states its Δ (full: %s)", async (full) => {
  const { configuration, figures } = await manifestOf("figure1", full);
  for (const { method, legend, options } of configuration.methods) {
    if (!["bansal-nagarajan", "beck-fiala", "lovett-meka"].includes(method)) continue;
    expect(legend.includes("+ our"), legend).toBe(options.schedule !== "paper");
  }
  const n = Number(configuration.points[0].parameters.n);
  const deltas = [1, 2, 3, 4].map((seed) => {
    const counts = new Int32Array(n);
    for (const row of gradedProblem({ n, m: n }, createRandom(seed)).rows) {
      for (const i of (row as { indices: Int32Array }).indices) counts[i]++;
    }
    return Math.max(...counts);
  });
  const stated = Number(/Δ ≈ (\d+)/.exec(figures[0].panels[1].title)[1]);
  for (const delta of deltas) expect(Math.abs(delta / stated - 1)).toBeLessThan(0.12);
});
