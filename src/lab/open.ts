// `npm run lab [-- JUPYTERLAB OPTIONS]`
import { spawn } from "node:child_process";
import { once } from "node:events";
import { ensureJupyter, ROOT } from "./python.js";
import { runScript } from "./script.js";

// Jupyter's own defaults stay: it listens on this machine only, and asks for its token.
const OPTIONS = [
  "--LabApp.default_url=/lab/tree/notebooks/01-tour.ipynb",
  "--LabApp.extension_manager=readonly",
  // Jupyter still prints its link, and anything that goes wrong.
  "--ServerApp.log_level=WARN",
  "--LabApp.log_level=WARN",
  "--MappingKernelManager.default_kernel_name=tslab",
  // In a container the user is often root, which Jupyter refuses unless it is told.
  ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
];

runScript(async (): Promise<void> => {
  const { python, env } = await ensureJupyter();
  const given = process.argv.slice(2);
  const defaults = OPTIONS.filter((option) => !given.some((other) => other.split("=")[0] === option.split("=")[0]));
  const lab = spawn(python, ["-m", "jupyterlab", ...defaults, ...given], { cwd: ROOT, env, stdio: "inherit" });
  // Ctrl-C reaches Jupyter from the terminal, and it asks before it stops.
  process.on("SIGINT", () => {});
  process.on("SIGTERM", () => lab.kill("SIGTERM"));
  const [status] = await once(lab, "exit");
  process.exitCode = status ?? 1;
});
