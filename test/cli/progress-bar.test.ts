import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { drawColumns, runDraws } from "../../src/cli/draws.js";
import { withProgressBar } from "../../src/cli/progress-bar.js";

const { isTTY } = process.stderr;
let [now, shown] = [0, ""];

beforeEach(() => {
  [now, shown] = [0, ""];
  process.stderr.isTTY = false;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(console, "error").mockImplementation((line) => (shown += `${line}\n`));
  vi.spyOn(process.stderr, "write").mockImplementation((text) => (shown += text));
});
afterEach(() => {
  process.stderr.isTTY = isTTY;
  vi.restoreAllMocks();
});

/** Work that never gives up the thread, and reports once a second. */
const taking = (seconds) => (onProgress) => {
  for (let k = 1; k <= seconds; k++) {
    now += 1000;
    onProgress(k / seconds);
  }
  return "done";
};

it("shows nothing of short work, and gives a log a line now and then", () => {
  expect([withProgressBar("Rounding", taking(1)), shown]).toEqual(["done", ""]);
  withProgressBar("Rounding", taking(20));
  expect(shown).toBe("Rounding: 10% after 2 s\nRounding: 85% after 17 s\n");
});

it("redraws a bar on a terminal, and clears it when the work fails", async () => {
  process.stderr.isTTY = true;
  const failing = async (onProgress) => {
    await null;
    taking(4)(onProgress);
    throw new Error("no");
  };
  await expect(withProgressBar("Rounding", failing)).rejects.toThrow("no");
  expect(shown.match(/\d+%/g)).toEqual(["50%", "75%", "100%"]);
  expect(shown.slice(shown.lastIndexOf("%"))).toContain("\x1b[2K");
});

it("gives the first draw the user's seed, and all draws one bar", () => {
  const seeds = runDraws("Drawing", { seed: "7", draws: 4 }, (seed, onProgress) => taking(1)(onProgress) && seed);
  expect([seeds, shown]).toEqual([["7", "7:2", "7:3", "7:4"], "Drawing: 50% after 2 s\n"]);
  expect([drawColumns("arm", { seed: "7" }), drawColumns("arm", { seed: "7", draws: 2 })]).toEqual([
    ["arm"],
    ["arm_1", "arm_2"],
  ]);
});
