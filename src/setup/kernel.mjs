// What Jupyter runs for a kernel (see src/lab/kernels). It builds first, so that a restarted kernel has the newest code.
import { spawnSync } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { root } from "./project.mjs";

const build = spawnSync(process.execPath, ["src/setup/build.mjs", "--if-stale"], { cwd: root, encoding: "utf8" });
const said = stripVTControlCharacters(build.stderr ?? "").replace("Building…\n", "");
const fault = build.status === 0 ? undefined : `src/ does not compile. Mend it, and restart the kernel.\n\n${said}`;
// A build that fails leaves the last good one, which is enough to tell the user why.
const { startKernel } = await import(new URL("../../dist/lab/kernel.js", import.meta.url).href);
startKernel(process.argv[2], fault);
