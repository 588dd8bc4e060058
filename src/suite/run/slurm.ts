// Submits an experiment to Slurm: a job array whose tasks each run a share of the trials, and a merge that follows it.
import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeOutput } from "../../formats/text/files.js";
import { InputError } from "../../problem/errors.js";
import { TRIALS } from "../store/files.js";
import type { Share } from "../store/lock.js";
import type { Store } from "../store/store.js";
import { describeCell, groupBy } from "../summarise/cells.js";
import type { Plan } from "./plan.js";

/** The options of sbatch that are ours to set, with the short form of --array. */
const RESERVED = /^(--array|--wrap)(=|$)|^-a/;

export interface Submission {
  /** The array's job id, unless no trial was missing. */
  readonly array?: string;
  readonly tasks: readonly number[];
  readonly merge: string;
  readonly logs: string;
  /** Where the jobs are, if sbatch was told to choose a cluster. */
  readonly cluster?: string;
}

/** Each cluster numbers its own jobs, so an id on any other cluster means another job. */
interface Job {
  readonly id: string;
  readonly cluster?: string;
}

/** The trials of one share. Each method's trials at each point are dealt out in turn, so that shares cost alike. */
export function trialsOfShare(plan: Plan, { index, count }: Share): number[] {
  return dealingOrder(plan)
    .filter((_, place) => place % count === index)
    .sort((a, b) => a - b);
}

function dealingOrder({ trials }: Plan): number[] {
  return groupBy([...trials.keys()], (index) => describeCell(trials[index].id)).flat();
}

/** `command` runs this experiment into this folder. Only the shares with a trial missing become tasks. */
export function submit(
  { plan, folder, missing }: Store,
  count: number,
  command: readonly string[],
  sbatchOptions: readonly string[],
): Submission {
  const reserved = sbatchOptions.find((option) => RESERVED.test(option));
  if (reserved) throw new InputError(`the sbatch option ${reserved} is set by --slurm itself; leave it out`);
  const logs = resolve(folder, TRIALS, "slurm");
  const record = join(logs, "jobs");
  refuseIfQueued(record, folder);
  mkdirSync(logs, { recursive: true });

  const left = new Set(missing());
  const wanted = dealingOrder(plan).flatMap((trial, place) => (left.has(trial) ? [place % count] : []));
  const tasks = [...new Set(wanted)].sort((a, b) => a - b);
  const send = (role: string, logName: string, ours: readonly string[], flag: string): Job => {
    const defaults = [
      `--job-name=${plan.manifest.name}-${role}`,
      `--output=${join(logs.replaceAll("%", "%%"), logName)}`,
    ];
    const script = `#!/bin/sh\nexec ${command.map(quote).join(" ")} ${flag}\n`;
    const [job] = jobsIn(slurm("sbatch", ["--parsable", ...defaults, ...sbatchOptions, ...ours], { input: script }));
    if (!job) throw new InputError("sbatch gave no job id, so nothing was submitted");
    return job;
  };
  const array =
    tasks.length > 0
      ? send("trials", "%A_%a.log", [`--array=${ranges(tasks)}`], `--share "$SLURM_ARRAY_TASK_ID/${count}"`)
      : undefined;
  try {
    // After any ending, so that a cancelled task gets a merge that says what is missing, not one that waits for ever.
    // Given several clusters, sbatch would choose afresh, but the merge can wait only for a job of its own cluster.
    const after = array ? [`--dependency=afterany:${array.id}`, ...clusterOption(array)] : [];
    const merge = send("merge", "%j-merge.log", after, "--merge");
    const lines = [array ?? [], merge].flat().map(({ id, cluster }) => (cluster ? `${id};${cluster}` : id));
    writeOutput(record, lines.join("\n"));
    return { array: array?.id, tasks, merge: merge.id, logs, cluster: merge.cluster };
  } catch (error) {
    if (array) onClusterOf(array, "scancel", [array.id]);
    throw error;
  }
}

/** The jobs of one submission are all on one cluster, which need not be the one that is asked for now. */
function refuseIfQueued(record: string, folder: string): void {
  const jobs = existsSync(record) ? jobsIn(readFileSync(record, "utf8")) : [];
  if (jobs.length === 0) return;
  const lines = onClusterOf(jobs[0], "squeue", ["--noheader", "--all", "--me", "--format=%F"]).split("\n");
  const queued = jobs.map(({ id }) => id).filter((id) => lines.some((line) => line.trim() === id));
  if (queued.length === 0) return;
  const local = !jobs[0].cluster && process.env.SLURM_CLUSTERS ? ["env", "-u", "SLURM_CLUSTERS"] : [];
  const cancel = [...local, "scancel", ...clusterOption(jobs[0]), ...queued].join(" ");
  throw new InputError(`Slurm still has jobs for ${folder}; wait for them, or end them with: ${cancel}`);
}

function clusterOption({ cluster }: Job): string[] {
  return cluster ? [`--clusters=${cluster}`] : [];
}

/** Runs a command on the job's own cluster, whichever one the environment names. */
function onClusterOf(job: Job, program: string, args: readonly string[]): string {
  return slurm(program, [...clusterOption(job), ...args], { env: { ...process.env, SLURM_CLUSTERS: undefined } });
}

function slurm(program: string, args: readonly string[], options: Pick<SpawnSyncOptions, "input" | "env">): string {
  const { error, status, stdout, stderr } = spawnSync(program, args, { ...options, encoding: "utf8" });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    throw new InputError(`--slurm needs ${program}, which is not on the PATH; run it on a cluster's login node`);
  }
  if (status !== 0)
    throw new InputError(`${program} failed: ${stderr?.trim() || error?.message || `status ${status}`}`);
  return stdout;
}

/** sbatch prints "ID" or "ID;CLUSTER", and the record of a submission keeps that form. */
function jobsIn(text: string): Job[] {
  return [...text.matchAll(/^(\d+)(?:;(.*))?$/gm)].map(([, id, cluster]) => ({ id, cluster: cluster || undefined }));
}

/** "0-3,7" for 0, 1, 2, 3 and 7. */
function ranges(ascending: readonly number[]): string {
  const firsts = ascending.filter((task, k) => ascending[k - 1] !== task - 1);
  const lasts = ascending.filter((task, k) => ascending[k + 1] !== task + 1);
  return firsts.map((first, k) => (first === lasts[k] ? first : `${first}-${lasts[k]}`)).join(",");
}

function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
