import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { type Method, round } from "../../src/index.js";
import { loadExperiment } from "../../src/suite/define/load.js";
import { runExperiment } from "../../src/suite/run/run.js";
import { droundHere } from "../cli/dround.js";
import { read, scratch } from "./helpers.js";

const page = read(fileURLToPath(new URL("../../docs/experiments.md", import.meta.url)));

test.each([
  ["json", 4 * 3],
  ["ts", 3 * 2 * 2],
])("the manual's experiment in %s runs as it is printed", async (language, means) => {
  const file = join(scratch(), `mine.${language}`);
  writeFileSync(file, page.split(`\`\`\`${language}\n`).at(-1).split("```")[0]);
  expect((await runExperiment(file, { trials: 1 })).summary).toHaveLength(means);
});

test("the manual's method that reads its rows picks the best of its draws", async () => {
  const file = join(scratch(), "best-of.ts");
  writeFileSync(file, page.split("### What a method gets")[1].split("```ts\n")[1].split("```")[0]);
  const [method] = (await loadExperiment(file)).experiment.methods;
  // The best answer is 1, 0. With the ranges or the units passed over, it would be 0, 0.
  const rows = [{ indices: [0], coefficients: [100], min: 20 }, [0, 1], { indices: [0], max: 0.5 }];
  for (let seed = 0; seed < 5; seed++) {
    expect([...round({ y: [0.3, 0.4], rows }, { method: method as Method, seed }).x]).toEqual([1, 0]);
  }
  expect((await runExperiment(file, { trials: 1 })).summary).toHaveLength(2 * 3);
});

test.skipIf(spawnSync("python3", ["--version"]).status !== 0)(
  "the manual's commands lead from the Python method to a comparison, a PDF and its worst trial",
  async () => {
    const folder = scratch();
    const example = join(folder, "experiments", "python");
    cpSync(new URL("../../experiments/python", import.meta.url), example, { recursive: true });
    const smaller = read(example, "mine.mjs")
      .replace(/trials: \d+/, "trials: 2")
      .replace(/n: \[.*?\]/, "n: 16");
    writeFileSync(join(example, "mine.mjs"), smaller);
    const lines = page.split("## Is my method better?")[1].split("```sh\n")[1].split("\n```")[0].split("\n");
    const printed = [];
    for (const line of lines) {
      const { status, stdout, stderr } = await droundHere(folder, line.replace(/ +#.*/, "").split(" ").slice(1));
      expect(status, stderr).toBe(0);
      printed.push(stdout);
    }
    expect(printed[1]).toMatch(/mine † +2 /);
    expect(read(folder, "figures", "violation-paired.pdf")).toMatch(/^%PDF/);
    const again = spawnSync("python3", [join(example, "mine.py")], { input: read(folder, "trial", "stdin.json") });
    expect(JSON.parse(String(again.stdout))).toEqual(JSON.parse(read(folder, "trial", "answer.json")).x);
  },
);
