// Installs and builds whatever is missing or out of date, so that any npm script can be a clone's first command.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./project.mjs";

/**
 * @param {string} path
 * @returns {any}
 */
function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), "utf8"));
}

/** @returns {boolean} whether each direct dependency is there, in the locked version */
function installed() {
  const { packages } = readJson("package-lock.json");
  return Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(join(root, manifest)) && readJson(manifest).version === packages[`node_modules/${name}`].version;
  });
}

if (!installed()) {
  console.error("Installing dependencies…");
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  const npm = process.env.npm_execpath;
  if (npm) run(process.execPath, [npm, ...args]);
  else run("npm", args);
}
run(process.execPath, ["src/setup/build.mjs", "--if-stale"]);
