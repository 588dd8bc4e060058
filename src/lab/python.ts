// The project's own Python environment, with JupyterLab in it. Nothing is installed or stored outside its folder.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { writeOutput } from "../formats/text/files.js";
import { InputError } from "../problem/errors.js";
import { lock } from "../suite/store/lock.js";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

const LAB = join(ROOT, "src/lab");
const OLDEST_PYTHON = [3, 11];

/** JupyterLab would ask whether it may fetch news, ask each new notebook for its kernel, and cut long lines off. */
const SETTINGS = {
  "@jupyterlab/apputils-extension:notification": { fetchNews: "false", checkForUpdates: false },
  "@jupyterlab/notebook-extension:tracker": { autoStartDefaultKernel: true, codeCellConfig: { lineWrap: true } },
};

export interface Jupyter {
  readonly python: string;
  /** The environment variables under which Jupyter finds our kernel, and keeps its state to itself. */
  readonly env: NodeJS.ProcessEnv;
}

function findPython(): string {
  const candidates = process.env.PYTHON ? [process.env.PYTHON] : ["python3", "python", "py"];
  const test = `import sys; sys.exit(sys.version_info < (${OLDEST_PYTHON.join(", ")}))`;
  const found = candidates.find((name) => spawnSync(name, ["-c", test]).status === 0);
  if (found) return found;
  throw new InputError(
    `the notebooks need Python ${OLDEST_PYTHON.join(".")} or later, and ${candidates.join(", ")} gave none.\n` +
      "Install it (Debian or Ubuntu: apt install python3-venv; macOS: brew install python; or see python.org),\n" +
      "or set PYTHON to its path. All else in the project needs only Node.",
  );
}

function install(program: string, args: readonly string[], advice: string): void {
  if (spawnSync(program, args, { stdio: ["ignore", 2, 2] }).status === 0) return;
  throw new InputError(`"${[program, ...args].join(" ")}" failed. ${advice}`);
}

/** Installs the pinned versions unless they are there. Of two commands that start together, one waits for the other. */
async function ensurePackages(home: string, python: string): Promise<void> {
  const requirements = join(LAB, "requirements.txt");
  const pins = readFileSync(requirements, "utf8");
  // Written last, so that an installation that was cut short is taken up again.
  const stamp = join(home, "installed.txt");
  const ready = (): boolean => existsSync(python) && existsSync(stamp) && readFileSync(stamp, "utf8") === pins;
  if (ready()) return;

  const system = findPython();
  console.error(`Installing JupyterLab in ${home}…`);
  mkdirSync(home, { recursive: true });
  const release = await lock(home, { patienceMs: Infinity });
  try {
    if (ready()) return;
    install(system, ["-m", "venv", home], "On Debian or Ubuntu: apt install python3-venv.");
    const pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", requirements];
    install(python, pip, "It needs the network once; run the same command again to go on.");
    writeFileSync(stamp, pins);
  } finally {
    release();
  }
}

/** The environment in `.venv`, or in DROUND_VENV, which is made if it is missing. */
export async function ensureJupyter(): Promise<Jupyter> {
  const home = resolve(ROOT, process.env.DROUND_VENV || ".venv");
  const python = join(home, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  await ensurePackages(home, python);
  // Each time, so that an environment from an earlier version has them too.
  writeOutput(join(home, "share/jupyter/lab/settings/overrides.json"), JSON.stringify(SETTINGS));

  // Under the project's "type": "module", JupyterLab's own yarn.js would fail, and print all its source.
  const scope = join(home, "package.json");
  if (!existsSync(scope)) writeFileSync(scope, '{ "type": "commonjs" }\n');

  const env = {
    ...process.env,
    // The kernel is started as `node`, which must be the Node that built the project.
    PATH: [dirname(python), dirname(process.execPath), process.env.PATH].join(delimiter),
    JUPYTER_PATH: LAB,
    JUPYTER_CONFIG_DIR: join(home, "state/config"),
    JUPYTER_DATA_DIR: join(home, "state/data"),
    JUPYTER_RUNTIME_DIR: join(home, "state/runtime"),
    IPYTHONDIR: join(home, "ipython"),
  };
  return { python, env };
}
