// Which edits keep the finished trials.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadExperiment } from "../../src/suite/define/load.js";
import { planExperiment } from "../../src/suite/run/plan.js";
import { trialRunner } from "../../src/suite/run/trial.js";
import { withStore } from "../../src/suite/store/store.js";
import { read, scratch } from "./helpers.js";

const FILES = {
  "own.mjs": `import { appendFileSync, readFileSync } from "node:fs";
    import { programMethod } from "discrepancy-rounding/experiments";
    import { side } from "./side.ts";
    const TRIALS = 1;
    const CUT = 0.5;
    const SHARED = "Title";
    const here = (name) => new URL(name, import.meta.url);
    function pick(chance) { return chance > CUT && SHARED ? side : 0; }
    const mine = { name: "mine", unbiased: false, honours: [], round({ y }) {
      appendFileSync(here("calls.txt"), readFileSync(here("weights.json")));
      return Uint8Array.from(y, pick);
    } };
    const script = programMethod({ name: "script", command: ["sh", "script.sh"], unbiased: false });
    export default {
      title: "First " + SHARED,
      instances: [{ family: "dense", n: 2 }],
      methods: [{ method: mine, label: "ours" }, script, "independent"],
      metrics: ["rms"],
      trials: TRIALS,
    };`,
  "side.ts": "export const side = 1;",
  "weights.json": "[1]",
  "calls.txt": "a log that is there already",
  "script.sh": '# Run it with: dround experiment own.mjs\n. ./helper.sh; cat "x.json"',
  "helper.sh": "unused=1",
  "x.json": "[0, 1]",
};

const FIGURES =
  'figures: [{ name: "f", title: "F", panels: [{ title: "", x: { of: "n", label: "" }, y: { of: "rms", label: "" } }] }],';

/** Runs what is missing, and names it. */
async function run(folder, force) {
  const plan = await planExperiment(await loadExperiment(join(folder, "own.mjs")));
  return withStore(plan, join(folder, "results"), { force }, async (store) => {
    const [missing, runTrial] = [store.missing(), trialRunner(plan)];
    for (const index of missing) store.keep(index, await runTrial(index));
    expect((await store.publish()).manifest.failures).toEqual([]);
    return missing.map((index) => `${plan.trials[index].id.method} ${plan.trials[index].id.trial}`).join(", ");
  });
}

test.skipIf(process.platform === "win32")(
  "an edit recomputes every trial that it can change, and a title none",
  async () => {
    const folder = scratch();
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
    const edit = (file, from, to, force = false) => {
      expect(read(folder, file)).toContain(from);
      writeFileSync(join(folder, file), read(folder, file).replace(from, to));
      return run(folder, force);
    };
    expect(await run(folder, false)).toBe("ours 0, script 0, independent 0");

    expect(await edit("own.mjs", '"First "', '/* A comment. */ "Second "')).toBe("");
    expect(await edit("own.mjs", 'label: "ours"', 'label: "own", legend: "Own", bold: true')).toBe("");
    expect(await edit("own.mjs", "metrics:", `${FIGURES} metrics:`)).toBe("");
    expect(await edit("own.mjs", '"independent"', '"independent", "beck-fiala"')).toBe("beck-fiala 0");

    expect(await edit("own.mjs", "CUT = 0.5", "CUT = 0.25", true)).toBe("own 0, script 0");
    expect(await edit("own.mjs", '"Title"', '""', true)).toBe("own 0, script 0");
    expect(await edit("side.ts", "1", "0", true)).toBe("own 0, script 0");
    expect(await edit("weights.json", "1", "2", true)).toContain("own 0");
    expect(await edit("script.sh", "; cat", "; exec cat", true)).toContain("script 0");
    expect(await edit("helper.sh", "1", "2", true)).toBe("script 0");
    expect(await edit("x.json", "0", "1", true)).toBe("script 0");
    expect(await edit("own.mjs", "TRIALS = 1", "TRIALS = 2")).toBe("own 1, script 1, independent 1, beck-fiala 1");
  },
);
