// Runs the built command in a scratch folder that has a copy of data/.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

const main = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export function scratch() {
  const cwd = mkdtempSync(join(tmpdir(), "dround-cli-"));
  cpSync(new URL("../../data", import.meta.url), join(cwd, "data"), { recursive: true });
  afterAll(() => rmSync(cwd, { recursive: true }));
  return {
    dround: (line) => spawnSync(process.execPath, [main, ...line.split(" ")], { cwd, encoding: "utf8" }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, content) => writeFileSync(join(cwd, name), content),
  };
}
