import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { dround, gatedExperiment, read, SMALL, scratch, stable, until } from "../suite/helpers.js";
import { startCluster } from "./cluster.js";

let cluster: Awaited<ReturnType<typeof startCluster>>;
beforeAll(async () => {
  cluster = await startCluster();
});
afterAll(() => cluster?.stop());

test("after a task is cancelled, submitting again runs only what is missing and merges to a local run's files", async () => {
  // The name has what a shell would split or expand.
  const folder = join(scratch(), "Ann's $HOME 100%");
  mkdirSync(folder);
  const { finished } = gatedExperiment(folder, 'n === 20 && process.env.SLURM_ARRAY_TASK_ID === "1"');
  writeFileSync(join(folder, "gate"), "");
  const args = ["experiment", "gated.mjs", "--out", "cluster", "--slurm", "3", "--", "-p", "chosen", "--time=7"];
  const submit = () => dround(folder, args, cluster.env);
  const results = join(folder, "cluster", "gated");

  const first = await submit();
  expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining("12 of 12 trials in 3 tasks") });
  const [, array, merge] = /job array (\d+).*job (\d+) merges/.exec(first.stdout);
  await until(() => existsSync(join(folder, "waiting")) && cluster.queue().length === 2);
  for (const job of [`${array}_1`, merge]) {
    expect(cluster.run("squeue", "--noheader", "--jobs", job, "--format=%P %l")).toBe("chosen 7:00");
  }

  // While the jobs are there, neither a second submission nor a local run gets in.
  expect(await submit()).toMatchObject({ status: 2, stderr: expect.stringContaining("another run") });
  const local = await dround(folder, ["experiment", "gated.mjs", "--out", "cluster"]);
  expect(local).toMatchObject({ status: 2, stderr: expect.stringContaining("another run") });

  cluster.run("scancel", `${array}_1`);
  await cluster.drained();
  expect(finished()).toBe(10);
  expect(read(results, ".trials", "slurm", `${merge}-merge.log`)).toContain("2 of 12 trials have not run");
  expect(cluster.run("scontrol", "show", "job", merge)).toContain("JobState=FAILED");
  expect(existsSync(join(results, "runs.csv"))).toBe(false);

  rmSync(join(folder, "gate"));
  expect((await submit()).stdout).toContain("2 of 12 trials in 1 task;");
  await cluster.drained();
  expect(finished()).toBe(12);
  expect(readdirSync(results)).toEqual(expect.arrayContaining(["rms.svg", "rms.png", "timings.csv"]));

  await dround(folder, ["experiment", "gated.mjs", "--out", "local", "--no-figures"]);
  expect(stable(results)).toEqual(stable(folder, "local", "gated"));
});

test("jobs that are still queued stop a second submission, and sbatch's own refusal is passed on", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "small.json"), JSON.stringify(SMALL));
  const submit = (...options) =>
    dround(folder, ["experiment", "small.json", "--slurm", "2", "--", ...options], cluster.env);

  expect(await submit("--partition=absent")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/invalid partition/i),
  });
  expect(await submit("--array=1-9")).toMatchObject({ status: 2, stderr: expect.stringContaining("set by --slurm") });
  expect(cluster.queue()).toEqual([]);

  expect((await submit("--hold")).status).toBe(0);
  const again = await submit();
  expect(again.status).toBe(2);
  cluster.run("scancel", .../scancel ([\d ]+)/.exec(again.stderr)[1].split(" "));
  await cluster.drained();
});
