// Installs the package into empty folders, from a tarball and from a git URL, and uses it as a newcomer would.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "dround-package-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// `npm run` points npm and PATH at this checkout. Nothing here may install into it, or borrow from it.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^npm_(package|config_local_prefix)/.test(key))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  expect(status, `${program} ${args.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

function tarball() {
  run(root, "npm", "pack", "--ignore-scripts", "--pack-destination", scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
}

/** A repository of the sources as they are now, with nothing built. */
function gitUrl() {
  const repository = join(scratch, "repository");
  for (const name of run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
    if (name && existsSync(join(root, name))) cpSync(join(root, name), join(repository, name));
  }
  run(repository, "git", "init", "--quiet");
  run(repository, "git", "add", "--all");
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  run(
    repository,
    "git",
    ...settings.flatMap((setting) => ["-c", setting]),
    "commit",
    "--quiet",
    "--message",
    "Sources",
  );
  return `git+${pathToFileURL(repository)}`;
}

const USER_CODE = `
import { type Rounding, round, uniformMatroid } from "discrepancy-rounding";
export type * as experiments from "discrepancy-rounding/experiments";
export type * as plots from "discrepancy-rounding/plots";

const answer: Rounding = round({ y: [0.5, 0.5, 0.5, 0.5], rows: [[1, 1, 0, 0]], matroid: uniformMatroid(4, 2) });
console.log(answer.x.reduce((sum, bit) => sum + bit));

// @ts-expect-error: if the types were missing, anything would be allowed.
export const wrong = () => round({ y: "half", rows: [] });
`;

// Lists every module that a program loads, whether by import or by require.
const WATCH = `
import { createRequire, register } from "node:module";

const hook = 'import { writeSync } from "node:fs"; export const load = (url, context, next) => (writeSync(1, url + " "), next(url, context));';
register("data:text/javascript," + encodeURIComponent(hook));
process.on("exit", () => console.log(Object.keys(createRequire(import.meta.url).cache).join(" ")));
`;

const SMALL = { title: "Small", instances: [{ family: "dense", n: [16, 32] }], methods: ["bansal-nagarajan"] };

describe.each([
  // Figure 1 takes a minute, so it is drawn once.
  { name: "tarball", source: tarball, experiment: [], results: "figure1" },
  { name: "git-url", source: gitUrl, experiment: ["small.json"], results: "small" },
])("installed from a $name", ({ name, source, experiment, results }) => {
  const folder = join(scratch, name);
  const write = (file, content) => writeFileSync(join(folder, file), content);
  // With --no, npx runs only what is installed, and never fetches a package of that name.
  const dround = (...args) => run(folder, "npx", "--no", "--", "dround", ...args);

  beforeAll(() => {
    mkdirSync(folder);
    write("package.json", '{ "private": true }');
    run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source());
  });

  it("runs an experiment and draws it", () => {
    write("small.json", JSON.stringify({ ...SMALL, metrics: ["violation"], trials: 3 }));
    dround("experiment", ...experiment);
    const files = readdirSync(join(folder, "results", results))
      .sort()
      .join(" ");
    for (const file of ["runs.csv", "summary.csv", "manifest.json", ".svg", ".png"]) expect(files).toContain(file);
  });

  it("runs the examples in the help of round, on its own data, and checks an answer", () => {
    const examples = dround("round", "--help").match(/(?<=^ {2}dround ).*/gm);
    const outputs = examples.map((example) => dround(...example.split(" ")));
    expect(outputs.at(-1)).toMatch(/^FEASIBLE/);
    expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("Plotly.newPlot");
    expect(dround("check", "node_modules/discrepancy-rounding/data/cover.lp", "x.sol")).toMatch(/^VALID/);
  });

  it("is imported with its types", () => {
    write("user.mts", USER_CODE);
    const compiler = join(root, "node_modules/typescript/bin/tsc");
    run(folder, process.execPath, compiler, "--strict", "--module", "nodenext", "--target", "es2022", "user.mts");
    expect(run(folder, process.execPath, "user.mjs")).toBe("2\n");
  });

  it("loads no large library on import or for --help, and does not bring the notebook kernel", () => {
    write("watch.mjs", WATCH);
    write("import.mjs", 'import "discrepancy-rounding";');
    const loaded = (...args) => run(folder, process.execPath, "--import", "./watch.mjs", ...args);
    const large = /node_modules\/(plotly\.js-dist|highs|mathjs|zod|iconv-lite|csv-parse|happy-dom)\//;
    const main = "node_modules/discrepancy-rounding/dist/cli/main.js";
    expect(loaded("import.mjs")).not.toMatch(large);
    expect(loaded(main, "--help")).not.toMatch(large);
    expect(loaded(main, "round", "node_modules/discrepancy-rounding/data/plan.mps")).toMatch(large);
    expect(existsSync(join(folder, "node_modules/tslab"))).toBe(false);
  });
});
