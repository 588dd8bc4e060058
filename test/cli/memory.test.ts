// Under a small heap a command finishes, or refuses with status 2. It never ends with V8's abort.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { memoryFailure } from "../../src/cli/memory.js";
import { MAIN } from "./dround.js";

const cwd = mkdtempSync(join(tmpdir(), "dround-memory-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const SMALL = ["--max-old-space-size=24", MAIN];
const dround = (line) => spawnSync(process.execPath, [...SMALL, ...line.split(" ")], { cwd, encoding: "utf8" });
const write = (name, content) => writeFileSync(join(cwd, name), content);
const lines = (count, line) => Array.from({ length: count }, (_, k) => `${line(k)}\n`).join("");

it("draws a sample from 200,000 lines, which as strings would not fit", () => {
  write("units.csv", `id,p,size,kind\n${lines(200_000, (k) => `unit ${k},0.01,${k % 97},kind ${k % 3}`)}`);
  const { status, stderr } = dround("sample units.csv --probability p --balance size,kind --seed 1 --out drawn.csv");
  expect(status, stderr).toBe(0);
  expect(readFileSync(join(cwd, "drawn.csv"), "utf8").match(/,1$/gm)).toHaveLength(2000);
});

it.each([
  ["round lists.json", () => write("lists.json", `{"y":[0.5],"rows":[${"[1],".repeat(2_000_000)}[1]]}`)],
  [
    "tree points.tsp --max-degree 3",
    () => {
      const head = "TYPE: TSP\nDIMENSION: 4000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
      write("points.tsp", `${head}${lines(4000, (k) => `${k + 1} ${k % 61} ${k % 67}`)}EOF\n`);
    },
  ],
])("refuses `%s` in one line that says what to do", (line, prepare) => {
  prepare();
  const { status, stdout, stderr } = dround(line);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^error: this input needs more memory .*--max-old-space-size=\d+[^\n]*\n$/);
});

it("passes on a command's own message and status, and a shell's pipe", () => {
  expect(dround("round absent.csv --point 0.5")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("absent"),
  });
  const line = `"$@" round <(printf 'a,b\\n1,1\\n') --point 0.5 --json`;
  const { stdout, stderr } = spawnSync("bash", ["-c", line, "bash", process.execPath, ...SMALL], { encoding: "utf8" });
  expect(JSON.parse(stdout || "{}").names, stderr).toEqual(["a", "b"]);
});

it.each(["SIGINT", "SIGKILL"])("leaves no second process behind after %s", async (signal) => {
  // The warning about the column of text shows that the work has begun, and the point's pipe keeps it from ending.
  write("m.csv", "name,a,b,note\nr,1,2,fine\ns,3,4,good\n");
  spawnSync("mkfifo", [signal], { cwd });
  const child = spawn(process.execPath, [...SMALL, "round", "m.csv", "--point", signal], { cwd });
  await once(child.stderr, "data");
  child.stdout.resume();
  child.kill(signal);
  // This waits for standard output to close, which the second process holds open for as long as it lives.
  expect(await once(child, "close")).toEqual([null, signal]);
});

it("takes a failed allocation for a refusal, and any other error for a fault", () => {
  const thrown = (work) => {
    try {
      work();
    } catch (error) {
      return error;
    }
  };
  expect(memoryFailure(thrown(() => "x".repeat(2 ** 30)))).toMatch(/more memory/);
  expect(memoryFailure(thrown(() => new ArrayBuffer(2 ** 52)))).toMatch(/more memory/);
  expect(memoryFailure(thrown(() => (1).toFixed(200)))).toBeUndefined();
});
