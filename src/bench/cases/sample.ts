// `dround sample` on a million lines, from starting Node to the written file. The reference is a process in which
// csv-parse only splits the same file into cells.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "simple-statistics";
import { writeOutput } from "../../formats/text/files.js";
import { createRandom, randomIndex } from "../../problem/random.js";
import { atMost, type Benchmark, type Finding, noted } from "../harness.js";

const UNITS: number = 1_000_000;
const REGIONS: number = 20;
const KINDS: readonly string[] = ["urban", "suburb", "rural"];
const DESIGN: string = "--probability p --balance persons,income,area,age,rooms,rent,kind --strata region --seed 1";

/** A quarter of the time of version 0.1, which takes 5.4 times as long as the reference. */
const MOST_TIME: number = 1.35;

/** The two run in turn, since a machine's speed drifts. The time is the pairs' median, and the memory their largest. */
const PAIRS: number = 5;

interface Usage {
  readonly cpuSeconds: number;
  readonly peakBytes: number;
}

/** A made-up register of households, in pieces. */
export function* register(): Generator<string, void> {
  const random = createRandom("register");
  const whole = (from: number, to: number): number => from + randomIndex(random, to - from + 1);
  const line = (unit: number): string => {
    const place = [`HH-${String(unit).padStart(7, "0")}`, `region ${whole(1, REGIONS)}`, KINDS[whole(0, 2)]];
    const numbers = [whole(1, 6), whole(900_000, 9_999_999) / 100, whole(200, 2500) / 10, whole(18, 95), whole(1, 8)];
    return `${[...place, whole(2000, 18_000) / 1e6, ...numbers, whole(3000, 9999) / 10].join(",")}\n`;
  };
  yield "id,region,kind,p,persons,income,area,age,rooms,rent\n";
  for (let unit = 0; unit < UNITS; unit += 1000) yield Array.from({ length: 1000 }, (_, k) => line(unit + k)).join("");
}

/** Runs Node, and adds up the time and the peak memory of every process that takes part. */
function measure(folder: string, args: readonly string[]): Usage {
  const log = join(folder, "usage.log");
  const note = `import { appendFileSync } from "node:fs";
    import { peakBytes } from ${JSON.stringify(new URL("../memory.js", import.meta.url).href)};
    const usage = ({ user, system }) => ({ cpuSeconds: (user + system) / 1e6, peakBytes: peakBytes() });
    process.on("exit", () => appendFileSync(${JSON.stringify(log)}, JSON.stringify(usage(process.cpuUsage())) + "\\n"));`;
  rmSync(log, { force: true });
  const hook = `--import=data:text/javascript,${encodeURIComponent(note)}`;
  execFileSync(process.execPath, [hook, ...args], { cwd: folder, stdio: "pipe" });
  const usages: Usage[] = JSON.parse(`[${readFileSync(log, "utf8").trim().replaceAll("\n", ",")}]`);
  return {
    cpuSeconds: usages.reduce((sum, usage) => sum + usage.cpuSeconds, 0),
    peakBytes: usages.reduce((sum, usage) => sum + usage.peakBytes, 0),
  };
}

/** Checks, with none of the product's readers, that every line is kept and that each region's size is right. */
function checkSample(folder: string): void {
  const [given, written] = ["in.csv", "out.csv"].map((name) => readFileSync(join(folder, name), "latin1").split("\n"));
  assert.equal(written.length, given.length);
  const surplus = new Map<string, number>();
  for (let k = 1; k <= UNITS; k++) {
    assert.ok(written[k] === `${given[k]},0` || written[k] === `${given[k]},1`, `line ${k + 1} has changed`);
    const [, region, , p] = given[k].split(",", 4);
    surplus.set(region, (surplus.get(region) ?? 0) + Number(written[k].at(-1)) - Number(p));
  }
  for (const [region, units] of surplus) assert.ok(Math.abs(units) < 1, `${region} has the wrong size`);
}

export const benchmark: Benchmark = {
  summary: "dround sample on 1,000,000 lines, with 9 totals, 20 strata and --out",
  async run(): Promise<Finding[]> {
    const folder = mkdtempSync(join(tmpdir(), "dround-bench-"));
    try {
      writeOutput(join(folder, "in.csv"), register());
      const { size } = statSync(join(folder, "in.csv"));
      const main = fileURLToPath(new URL("../../cli/main.js", import.meta.url));
      const library = JSON.stringify(createRequire(import.meta.url).resolve("csv-parse/sync"));
      const split = `assert.equal(require(${library}).parse(fs.readFileSync("in.csv")).length, ${UNITS + 1})`;
      const pairs = Array.from({ length: PAIRS }, () => ({
        ours: measure(folder, [main, "sample", "in.csv", ...DESIGN.split(" "), "--out", "out.csv"]),
        reference: measure(folder, ["--eval", split]),
      }));
      checkSample(folder);
      return [
        noted("the file, in MB", size / 1e6),
        noted("processor seconds", median(pairs.map(({ ours }) => ours.cpuSeconds))),
        atMost(
          "that over csv-parse's, for splitting the file alone",
          median(pairs.map(({ ours, reference }) => ours.cpuSeconds / reference.cpuSeconds)),
          MOST_TIME,
        ),
        atMost("peak memory over the file's size", Math.max(...pairs.map(({ ours }) => ours.peakBytes)) / size, 8),
        noted("the same for csv-parse", Math.max(...pairs.map(({ reference }) => reference.peakBytes)) / size),
      ];
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
