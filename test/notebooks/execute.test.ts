import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { executeNotebook, findNotebooks } from "../../src/lab/execute.js";
import { joined, PLOTLY_TYPE } from "../../src/lab/notebook.js";
import { ensureJupyter, type Jupyter, ROOT } from "../../src/lab/python.js";

const scratch = mkdtempSync(join(tmpdir(), "dround-notebooks-"));
let jupyter: Jupyter;
beforeAll(() => {
  jupyter = ensureJupyter();
});
afterAll(() => rmSync(scratch, { recursive: true }));

const outputsOf = (text) => JSON.parse(text).cells.flatMap((cell) => cell.outputs ?? []);
const figuresIn = (text) => outputsOf(text).filter(({ data }) => data?.[PLOTLY_TYPE]);

function runCells(...sources) {
  const path = join(scratch, "scratch.ipynb");
  writeFileSync(path, JSON.stringify({ cells: sources.map((source) => ({ cell_type: "code", source })) }));
  return executeNotebook(path, jupyter);
}

describe.each(findNotebooks().map((path) => [basename(path), path]))("%s", (_, path) => {
  test("runs under tslab, and has as many figures stored as it draws, each with its picture", async () => {
    const drawn = figuresIn(await executeNotebook(path, jupyter));
    const stored = figuresIn(readFileSync(path, "utf8"));
    expect(drawn.length).toBeGreaterThan(0);
    expect(stored).toHaveLength(drawn.length);
    for (const { data } of [...drawn, ...stored]) {
      expect(data[PLOTLY_TYPE].data.length).toBeGreaterThan(0);
      expect(Buffer.from(data["image/png"], "base64").toString("latin1", 1, 4)).toBe("PNG");
    }
  });
});

test("refreshing a fresh notebook changes no byte", async () => {
  const [tour] = findNotebooks(["01-tour"]);
  const first = await executeNotebook(tour, jupyter);
  // The copy is elsewhere, so its imports need the whole path.
  const moved = first.replaceAll('\\"../dist/', `\\"${join(ROOT, "dist")}/`);
  writeFileSync(join(scratch, "tour.ipynb"), moved);
  expect(await executeNotebook(join(scratch, "tour.ipynb"), jupyter)).toBe(moved);
});

test.each([
  ["throws", 'throw new Error("no " + "luck")', /no luck/],
  ["has a type error", 'const n: number = "one";', /not assignable to type 'number'/],
  ["leaves a rejected promise", 'Promise.reject("lo" + "st"); await new Promise((go) => setTimeout(go, 50));', /lost/],
])("a cell that %s fails the notebook, with the reason", async (_, source, reason) => {
  await expect(runCells("const fine = 1;", source)).rejects.toThrow(reason);
});

test("the kernel loses none of 3,000 lines printed at once", async () => {
  const [{ text }] = outputsOf(await runCells("for (let k = 0; k < 3000; k++) console.log(String(k));"));
  expect(joined(text)).toBe(Array.from({ length: 3000 }, (_, k) => `${k}\n`).join(""));
});

test("a shorthand property finds a variable of an earlier cell", async () => {
  const cells = [
    "const y = 1, rows = 2;",
    "const own = 3; JSON.stringify([{ y, rows, own }, [4].map((y) => ({ y }))]);",
  ];
  const [{ text }] = outputsOf(await runCells(...cells));
  expect(JSON.parse(joined(text))).toEqual([{ y: 1, rows: 2, own: 3 }, [{ y: 4 }]]);
});

test("without Python, the lab says what to install", () => {
  const env = { ...process.env, PYTHON: join(scratch, "no-python"), DROUND_VENV: join(scratch, "venv") };
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, "dist/lab/open.js")], { env, encoding: "utf8" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/need Python 3\.11 or later[\s\S]*apt install python3-venv/);
});
