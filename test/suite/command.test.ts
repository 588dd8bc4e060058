import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runExperiment } from "../../src/suite/run/run.js";
import { filesOf } from "../../src/suite/store/files.js";
import { droundHere, MAIN } from "../cli/dround.js";
import { dround, gatedExperiment, read, SMALL, scratch, stable, start, until } from "./helpers.js";

const command = (file, ...more) => ["experiment", file, "--no-figures", "--jobs", "1", ...more];

/** The stable files of a run in one piece, on one thread. */
async function expected(file, options = {}) {
  const files = await filesOf(await runExperiment(file, options));
  return ["runs.csv", "summary.csv", "manifest.json"].map((name) => files.get(name));
}

function withSmall(changes = {}) {
  const folder = scratch();
  writeFileSync(join(folder, "small.json"), JSON.stringify({ ...SMALL, ...changes }));
  return folder;
}

test("three workers write the files of one thread, another seed goes beside them, and reproduce sees a change", async () => {
  const folder = withSmall();
  const first = await dround(folder, command("small.json", "--jobs", "3"));
  expect(first).toMatchObject({ status: 0, stdout: expect.stringMatching(/bansal-nagarajan +[\d.]+ +[\d.]+\n/) });
  expect((await droundHere(folder, command("small.json", "--seed", "7"))).stderr).toContain(
    join("results", "seed-7", "small"),
  );
  expect(stable(folder, "results", "small")).toEqual(await expected(join(folder, "small.json")));
  expect(stable(folder, "results", "seed-7", "small")).toEqual(await expected(join(folder, "small.json"), { seed: 7 }));

  const reproduce = () => droundHere(folder, ["reproduce", "small.json", "--results", "results/seed-7", "--jobs", "1"]);
  expect(await reproduce()).toMatchObject({ status: 0, stdout: "small: identical (12 trials)\n" });
  const runs = join(folder, "results", "seed-7", "small", "runs.csv");
  writeFileSync(runs, read(runs).replace(/[^,]*\n$/, "99\n"));
  expect(await reproduce()).toMatchObject({ status: 1, stdout: expect.stringContaining("was 99 and is now") });
});

test("a second run is kept out, and after Ctrl-C and kill -9 the same command goes on with no trial run twice", async () => {
  const folder = scratch();
  const { finished } = gatedExperiment(folder, "n === 20");
  writeFileSync(join(folder, "gate"), "");
  for (const signal of ["SIGINT", "SIGKILL"] as const) {
    const { child, ended } = start(folder, command("gated.mjs"));
    await until(() => existsSync(join(folder, "waiting")));
    if (signal === "SIGINT") {
      const second = await droundHere(folder, command("gated.mjs", "--force"));
      expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining(`process ${child.pid}`) });
    }
    child.kill(signal);
    expect((await ended).status).toBe(signal === "SIGINT" ? 130 : null);
    rmSync(join(folder, "waiting"));
  }
  rmSync(join(folder, "gate"));
  expect(await droundHere(folder, command("gated.mjs"))).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("6 of 12"),
  });
  expect(finished()).toBe(12);
  expect(stable(folder, "results", "gated")).toEqual(await expected(join(folder, "gated.mjs")));
});

test.skipIf(process.platform === "win32")(
  "when the disk takes no more, no file is left cut short and the same command goes on",
  async () => {
    const folder = withSmall({ trials: 20 });
    const results = join(folder, "results", "small");
    // A limit on the size of files cuts a write short and then refuses it, as a full disk does.
    const limited = (blocks) =>
      spawnSync(
        "sh",
        ["-c", `ulimit -f ${blocks}; exec "$@"`, "sh", process.execPath, MAIN, ...command("small.json")],
        {
          cwd: folder,
          encoding: "utf8",
        },
      );
    expect(limited(8)).toMatchObject({ status: 2, stderr: expect.stringContaining("error: cannot keep a trial") });
    expect(await droundHere(folder, command("small.json"))).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("done already"),
    });
    expect(limited(8)).toMatchObject({ status: 2, stderr: expect.stringContaining("error: cannot write") });
    expect(stable(results)).toEqual(await expected(join(folder, "small.json")));
    expect(readdirSync(results).sort()).toEqual([".trials", "manifest.json", "runs.csv", "summary.csv", "timings.csv"]);
  },
);

test("trials that throw or end their thread are reported with their seeds, and the rest finish", async () => {
  const folder = scratch();
  writeFileSync(
    join(folder, "faulty.ts"),
    `import { METHODS } from "discrepancy-rounding";
    const coins = METHODS.find(({ name }) => name === "independent")!;
    const round = (system: any, random: any): Uint8Array => {
      if (system.n === 5) throw new RangeError("five");
      return system.n === 6 ? process.exit(9) : coins.round(system, random, {});
    };
    const methods = [{ ...coins, name: "faulty", round }, "independent"];
    export default { title: "", instances: [{ family: "dense", n: [5, 6, 7] }], methods, metrics: ["rms"], trials: 1 };`,
  );
  const { status, stderr } = await droundHere(folder, command("faulty.ts"));
  const { failures } = JSON.parse(read(folder, "results", "faulty", "manifest.json"));
  expect(status).toBe(1);
  expect(failures.map(({ parameters }) => parameters.n)).toEqual([5, 6]);
  expect(stderr).toContain(`faulty on dense n=5 m=5 y=0.5, trial 0 (seed ${failures[0].seed}): RangeError: five`);
  expect(read(folder, "results", "faulty", "runs.csv").trim().split("\n")).toHaveLength(1 + 4);
});

test("bad parameters, and --slurm with no Slurm, end with one line and status 2", async () => {
  const folder = withSmall({ instances: [{ family: "hadamard", n: 12 }] });
  const parameters = await dround(folder, command("small.json"));
  expect(parameters).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/error: hadamard n=12: n is 12; expected a power of 2\n$/),
  });
  const slurm = await droundHere(folder, command("small.json", "--slurm", "2"), { PATH: folder });
  expect(slurm).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: --slurm needs sbatch.*\n$/) });
});

test("a file anywhere can import values from each of the package's paths, and --full says how long it expects", async () => {
  const folder = scratch();
  writeFileSync(
    join(folder, "imports.ts"),
    `import { round } from "discrepancy-rounding";
    import { denseProblem } from "discrepancy-rounding/experiments";
    import manifest from "discrepancy-rounding/package.json";
    import { chart } from "discrepancy-rounding/plots";
    const title = [typeof round, typeof denseProblem, typeof chart, manifest.name].join(" ");
    export default { ...${JSON.stringify(SMALL)}, title, full: { trials: 4 }, fullMinutes: 7 };`,
  );
  expect(await droundHere(folder, command("imports.ts", "--full"))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("function function function discrepancy-rounding"),
    stderr: expect.stringContaining("imports --full: expect about 7 minutes on 1 idle core."),
  });
});
