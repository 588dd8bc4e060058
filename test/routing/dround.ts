import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** A folder of files that lasts for one test, and the command run inside it. */
export function folderWith(files) {
  const cwd = mkdtempSync(join(tmpdir(), "dround-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  return { path, dround: (...args) => spawnSync(process.execPath, [main, ...args], { cwd, encoding: "utf8" }) };
}
