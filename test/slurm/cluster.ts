// A Slurm cluster of one node, with a configuration, a munge key and loopback ports of its own.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { until } from "../suite/helpers.js";

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => new Promise((resolve) => server.close(resolve))));
  return ports;
}

function configuration(at, [controllerPort, nodePort]) {
  const host = hostname().split(".")[0];
  const { username } = userInfo();
  return `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/munge
AuthInfo=socket=${at("munge.socket")}
StateSaveLocation=${at("state")}
SlurmdSpoolDir=${at("spool")}
SlurmctldPidFile=${at("slurmctld.pid")}
SlurmdPidFile=${at("slurmd.pid")}
SlurmctldLogFile=${at("slurmctld.log")}
SlurmdLogFile=${at("slurmd.log")}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=${host} NodeAddr=127.0.0.1 CPUs=4
PartitionName=usual Nodes=ALL Default=YES State=UP
PartitionName=chosen Nodes=ALL State=UP
`;
}

export async function startCluster() {
  const searchPath = `${process.env.PATH}:/usr/sbin`;
  for (const program of ["munged", "slurmctld", "slurmd", "sbatch"]) {
    if (spawnSync(program, ["-V"], { env: { PATH: searchPath } }).error) {
      throw new Error(`${program} is missing. On Debian: apt-get install slurmctld slurmd slurm-client munge`);
    }
  }
  const folder = mkdtempSync(join(tmpdir(), "slurm-"));
  const at = (name) => join(folder, name);
  // munged wants its socket's folder open to all.
  chmodSync(folder, 0o755);
  for (const name of ["state", "spool"]) mkdirSync(at(name));
  writeFileSync(at("munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(at("slurm.conf"), configuration(at, await freePorts(2)));

  const env = { PATH: searchPath, SLURM_CONF: at("slurm.conf") };
  const run = (program, ...args) => execFileSync(program, args, { env, encoding: "utf8" }).trim();
  const daemons = [];
  const launch = (program, ...args) => daemons.unshift(spawn(program, args, { env, stdio: "ignore" }));
  const stopDaemons = async () => {
    for (const daemon of daemons) if (daemon.kill()) await once(daemon, "exit");
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const files = ["key", "pid", "log", "seed"].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`);
    launch("munged", "--foreground", `--socket=${at("munge.socket")}`, ...files);
    await until(() => existsSync(at("munge.socket")));
    launch("slurmctld", "-D");
    launch("slurmd", "-D");
    await until(() => spawnSync("sinfo", ["--noheader", "--format=%T"], { env }).stdout.toString().trim() === "idle");
  } catch (error) {
    const logs = ["slurmctld.log", "slurmd.log"].map(at).filter(existsSync);
    const said = logs.map((log) => readFileSync(log, "utf8")).join("\n");
    await stopDaemons();
    throw new Error(`Slurm did not start:\n${said}`, { cause: error });
  }
  const queue = () => run("squeue", "--noheader", "--array", "--format=%i").split("\n").filter(Boolean);
  const drained = () => until(() => queue().length === 0);
  const stop = async () => {
    if (queue().length > 0) run("scancel", ...queue());
    await drained().finally(stopDaemons);
  };
  return { env, run, queue, drained, stop };
}
