// Keeps two runs out of one folder. A process leaves a file that names it, and then looks for the files of others: of
// two that start together, at least one sees the other. A dead process's file counts for nothing, so after kill -9
// the next run starts at once. The lock libraries wait for a time-out there, and have no shared locks for Slurm's tasks.
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../problem/errors.js";

/** A process on another machine cannot be asked, so it shows life by touching its file. */
const HEARTBEAT_MS = 5_000;
export const SILENCE_MS: number = 60_000;

/** What a process works on: the whole folder, or share 3 of 8, which leaves the other seven to others. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

interface Holder extends Share {
  readonly pid: number;
  readonly birth: string;
  readonly host: string;
}

export interface LockOptions {
  /** The whole folder by default. */
  readonly share?: Share;
  /** How long to wait for a holder to finish. */
  readonly patienceMs?: number;
}

/** Takes the lock, and gives the function that releases it. */
export async function lock(folder: string, options: LockOptions = {}): Promise<() => void> {
  const { share = { index: 0, count: 1 }, patienceMs = 400 } = options;
  const deadline = Date.now() + patienceMs;
  const self = { ...share, pid: process.pid, birth: birthOf(process.pid) ?? "", host: hostname() };
  const path = join(folder, nameOf(self));
  for (;;) {
    writeFileSync(path, "");
    const rival = livingHolders(folder).find(
      (other) => nameOf(other) !== nameOf(self) && (other.count !== self.count || other.index === self.index),
    );
    if (!rival) break;
    rmSync(path);
    if (Date.now() > deadline) {
      const who = `process ${rival.pid} on ${rival.host}`;
      throw new InputError(`another run (${who}) is writing ${dirname(folder)}; wait for it, or choose another --out`);
    }
    // Two that started together have both stepped back, and the lower number returns first.
    await sleep(self.pid < rival.pid ? 50 : 200);
  }
  const heartbeat = setInterval(() => touch(path), HEARTBEAT_MS).unref();
  const release = (): void => {
    clearInterval(heartbeat);
    process.off("exit", release);
    rmSync(path, { force: true });
  };
  process.on("exit", release);
  return release;
}

/** All is in the file's name, so that it is there in one step, and fits on a full disk. */
function nameOf({ index, count, pid, birth, host }: Holder): string {
  return `lock-${index}-${count}-${pid}-${birth}-${encodeURIComponent(host)}`;
}

function livingHolders(folder: string): Holder[] {
  return readdirSync(folder).flatMap((name) => {
    const parts = /^lock-(\d+)-(\d+)-(\d+)-(\d*)-(.*)$/.exec(name);
    if (!parts) return [];
    const [index, count, pid] = parts.slice(1, 4).map(Number);
    const holder = { index, count, pid, birth: parts[4], host: decodeURIComponent(parts[5]) };
    const path = join(folder, name);
    if (holder.host === hostname() ? isRunning(holder) : wasTouchedLately(path)) return [holder];
    rmSync(path, { force: true });
    return [];
  });
}

function isRunning({ pid, birth }: Holder): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  return birth === "" || birth === birthOf(pid);
}

/** On Linux, when a living process started: it tells the holder from a zombie, and from an heir to its number. */
function birthOf(pid: number): string | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

function wasTouchedLately(path: string): boolean {
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < SILENCE_MS;
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // The folder is gone or out of reach, and the next trial to be kept reports that.
  }
}
