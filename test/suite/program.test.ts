import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { round } from "../../src/index.js";
import { programMethod, runExperiment } from "../../src/suite/index.js";
import { read, SMALL, scratch } from "./helpers.js";

const problem = { y: [0.5, 0.25, 1], rows: [[2, 0, 1], { indices: [1], max: 1 }] };
const methodOf = (...command) => programMethod({ name: "mine", command, unbiased: false });

describe.skipIf(process.platform === "win32")("a program", () => {
  test("reads the problem with a seed, and no shell reads its arguments", () => {
    const input = join(scratch(), "$HOME; *.json");
    const method = methodOf("sh", "-c", 'cat > "$0"; echo "[1, 0, true]"', input);
    const inputs = [1, 1, 2].map((seed) => {
      expect([...round(problem, { method, seed }).x]).toEqual([1, 0, 1]);
      return JSON.parse(read(input));
    });
    expect(inputs[0]).toEqual({
      version: 1,
      seed: inputs[1].seed,
      y: problem.y,
      rows: [
        { indices: [0, 2], coefficients: [2, 1] },
        { indices: [1], coefficients: [1], max: 1 },
      ],
    });
    expect(Number.isInteger(inputs[0].seed) && inputs[2].seed !== inputs[0].seed).toBe(true);
  });

  test.each([
    ["echo 'ValueError: no' >&2; exit 3", "ended with status 3: ValueError: no"],
    ["kill -9 $$", "was ended by SIGKILL"],
    ["echo [1,0]", "printed 2 values; expected 3"],
    ["echo solving; echo [1,0,1]", 'printed "solving"; expected one JSON array'],
    ["echo [1,0.5,1]", "printed 0.5 for x[1]"],
    ["true", "printed nothing"],
  ])("that does %j fails, and says why", (script, message) => {
    expect(() => round(problem, { method: methodOf("sh", "-c", script) })).toThrow(message);
  });
});

test("a program that is not there is named, and a command is a list of words", () => {
  expect(() => round(problem, { method: methodOf("no-such-program") })).toThrow(
    'there is no program "no-such-program"',
  );
  expect(() => programMethod({ name: "a", command: "python3 a.py" as never, unbiased: true })).toThrow("list of words");
});

test("a JSON experiment cannot name a program", async () => {
  const file = join(scratch(), "mine.json");
  const program = { command: ["python3", "mine.py"], inputs: [] };
  const method = { name: "mine", unbiased: true, honours: [], program, ...program };
  for (const entry of [method, { method }]) {
    writeFileSync(file, JSON.stringify({ ...SMALL, methods: [entry] }));
    await expect(runExperiment(file)).rejects.toThrow("methods[0]");
  }
});

test.skipIf(spawnSync("python3", ["--version"]).status !== 0)("the Python example runs in its own folder", async () => {
  const file = fileURLToPath(new URL("../../experiments/python/mine.mjs", import.meta.url));
  const { runs } = await runExperiment(file, { instances: [{ family: "dense", n: 64, m: 1 }], trials: 1 });
  // On one row of ones, each greedy step goes back towards an error of 0.
  expect(runs.find(({ method }) => method === "mine").value).toBeLessThanOrEqual(0.5);
});
