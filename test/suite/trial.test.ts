import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runExperiment } from "../../src/suite/index.js";
import { replay } from "../../src/suite/run/replay.js";
import { filesOf } from "../../src/suite/store/files.js";
import { pickTrial } from "../../src/suite/summarise/pick.js";
import { droundHere } from "../cli/dround.js";
import { dround, resultsWith, SMALL, scratch } from "./helpers.js";

test("the worst trial is one that failed, or else the largest value or loss", async () => {
  const results = await resultsWith({ mine: [5, 9, 4], theirs: [5, 10, 1], fragile: [1, 1, null] });
  const pick = (choice) => {
    const { method, trial } = pickTrial(results, choice);
    return `${method} ${trial}`;
  };
  expect(pick({ worst: true })).toBe("fragile 2");
  expect(pick({ worst: true, method: "mine" })).toBe("mine 1");
  expect(pick({ worst: true, method: "mine", against: "theirs" })).toBe("mine 2");
  expect(pick({ method: "theirs", trial: 0, at: { n: "4" } })).toBe("theirs 0");
  expect(() => pick({ trial: 1 })).toThrow("3 trials match; add --worst, or choose one with --method");
  expect(() => pick({ worst: true, at: { n: "5" } })).toThrow("no stored trial matches");
});

test.each([
  [{ family: "sparse", n: 12, delta: 3 }, "independent", "violation"],
  [{ family: "crossing-tree", rank: 8, b: 2, delta: 4 }, "swap", "excess"],
  [{ family: "grid-network", nodes: 9, capacity: 2, hops: 4 }, "independent", "overload"],
])("check finds in the files of %j the value that is stored", async (grid, method, metric) => {
  const folder = scratch();
  const results = await runExperiment(SMALL, { instances: [grid], methods: [method], metrics: [metric] });
  mkdirSync(join(folder, "r"));
  for (const [name, text] of await filesOf(results)) writeFileSync(join(folder, "r", name), text);
  const { status, stdout } = await droundHere(folder, ["trial", "r", "--worst"]);
  expect(status).toBe(0);
  const checked = await dround(folder, [.../dround (check .*)/.exec(stdout)[1].split(" "), "--json"]);
  const worst = Math.max(...results.runs.map(({ value }) => value));
  expect(worst).toBeGreaterThan(0);
  expect(JSON.parse(checked.stdout).measures.at(-1).value).toBeCloseTo(worst, 8);
});

test("the user's code runs only from the file that is named, and a changed answer is noticed", async () => {
  const folder = scratch();
  const [file, mark] = [join(folder, "own.mjs"), join(folder, "ran")];
  const write = (bit, more = "") =>
    writeFileSync(
      file,
      `import { writeFileSync } from "node:fs";
      const round = ({ n }) => { ${more}; return new Uint8Array(n).fill(${bit}); };
      export default { ...${JSON.stringify(SMALL)}, methods: [{ name: "same", unbiased: false, honours: [], round }] };`,
    );
  write(0);
  const results = await runExperiment(file);
  const id = pickTrial(results, { worst: true });
  await expect(replay(results, id)).rejects.toThrow("add --experiment FILE");
  expect(await replay(results, id, file)).toMatchObject({ difference: undefined, answer: expect.anything() });
  write(1);
  expect((await replay(results, id, file)).difference).toContain("and is now");

  write(1, `writeFileSync(${JSON.stringify(mark)}, "")`);
  const failed = { ...results, manifest: { ...results.manifest, failures: [{ ...id, error: "TimeLimit" }] } };
  expect(await replay(failed, id, file)).toMatchObject({ error: "TimeLimit", answer: undefined });
  expect(existsSync(mark)).toBe(false);
});
