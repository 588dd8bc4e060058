// Two clusters need an accounting database, so here the Slurm commands are stand-ins that keep a queue for each.
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { droundHere } from "../cli/dround.js";
import { read, SMALL, scratch } from "./helpers.js";

// As in Slurm, the last --clusters counts, then SLURM_CLUSTERS. Of several, sbatch takes the one with the shortest queue.
const CHOOSE = `#!/bin/sh
named=$SLURM_CLUSTERS
for word; do case $word in --clusters=*) named=\${word#*=};; esac; done
cluster=\${named:-home}
case $cluster in *,*) [ -s "queue.\${cluster%,*}" ] && cluster=\${cluster#*,} || cluster=\${cluster%,*};; esac
touch queue.$cluster
`;
const PROGRAMS = {
  sbatch: `grep -q -- --merge && [ -n "$REFUSE_MERGE" ] && exit 1
    id=$((7 + $(wc -l < queue.$cluster))); echo $id >> queue.$cluster; echo "$id\${named:+;$cluster}"`,
  squeue: `[ -z "$named" ] || echo "CLUSTER: $cluster"; cat queue.$cluster`,
  scancel: `for id; do grep -vx -- "$id" queue.$cluster > left; mv left queue.$cluster; done`,
};

function site(home = "") {
  const folder = scratch();
  mkdirSync(join(folder, "bin"));
  for (const [name, body] of Object.entries(PROGRAMS))
    writeFileSync(join(folder, "bin", name), CHOOSE + body, { mode: 0o755 });
  for (const [cluster, jobs] of Object.entries({ home, far: "", other: "" }))
    writeFileSync(join(folder, `queue.${cluster}`), jobs);
  writeFileSync(join(folder, "small.json"), JSON.stringify(SMALL));
  const PATH = join(folder, "bin") + delimiter + process.env.PATH;
  return {
    submit: (options, env = {}) =>
      droundHere(folder, ["experiment", "small.json", "--slurm", "2", "--", ...options], { PATH, ...env }),
    queues: () =>
      ["home", "far", "other"].map((cluster) => read(folder, `queue.${cluster}`).trim().replaceAll("\n", " ")),
  };
}

test("when the merge is refused, the array is cancelled on its own cluster, and the same id at home is spared", async () => {
  const { submit, queues } = site("7\n");
  expect((await submit(["--clusters=far"], { REFUSE_MERGE: "1" })).status).toBe(2);
  expect(queues()).toEqual(["7", "", ""]);
});

test("the merge follows its array to one cluster, where a later submission looks for them", async () => {
  const { submit, queues } = site();
  expect((await submit(["--clusters=far,other"])).status).toBe(0);
  expect(queues()).toEqual(["", "7 8", ""]);
  expect(await submit([])).toMatchObject({ status: 2, stderr: expect.stringContaining("scancel --clusters=far 7 8") });
});

test("jobs at home are looked for at home, whatever SLURM_CLUSTERS says later", async () => {
  const { submit } = site();
  expect((await submit([])).status).toBe(0);
  const { stderr } = await submit([], { SLURM_CLUSTERS: "far" });
  expect(stderr).toContain("env -u SLURM_CLUSTERS scancel 7 8");
});
