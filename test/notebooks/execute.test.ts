import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createRandom, round } from "../../src/index.js";
import { executeNotebook, findNotebooks } from "../../src/lab/execute.js";
import { joined, PLOTLY_TYPE } from "../../src/lab/notebook.js";
import { ensureJupyter, type Jupyter, ROOT } from "../../src/lab/python.js";
import { denseProblem } from "../../src/suite/index.js";
import { COLUMNS } from "./helpers.js";

const scratch = mkdtempSync(join(tmpdir(), "dround-notebooks-"));
const started = Date.now();
let jupyter: Jupyter;
beforeAll(async () => {
  jupyter = await ensureJupyter();
});
afterAll(() => rmSync(scratch, { recursive: true }));

const outputsOf = (text) => JSON.parse(text).cells.flatMap((cell) => cell.outputs ?? []);
const figuresIn = (text) => outputsOf(text).filter(({ data }) => data?.[PLOTLY_TYPE]);

function runCells(...sources) {
  const path = join(scratch, "scratch.ipynb");
  writeFileSync(path, JSON.stringify({ cells: sources.map((source) => ({ cell_type: "code", source })) }));
  return executeNotebook(path, jupyter);
}

/** Each notebook is run once, for all the tests that need its outputs. */
const runs = new Map();
const executed = (path) => runs.get(path) ?? runs.set(path, executeNotebook(path, jupyter)).get(path);

describe.each(findNotebooks().map((path) => [basename(path), path]))("%s", (_, path) => {
  test("runs under tslab, and has as many figures stored as it draws, each with its picture", async () => {
    const drawn = figuresIn(await executed(path));
    const stored = figuresIn(readFileSync(path, "utf8"));
    expect(drawn.length).toBeGreaterThan(0);
    expect(stored).toHaveLength(drawn.length);
    // What a cell has in a window of 1,366 pixels, beside the list of files.
    for (const { data } of drawn) expect(data[PLOTLY_TYPE].layout.width).toBeLessThanOrEqual(920);
    for (const { data } of [...drawn, ...stored]) {
      expect(data[PLOTLY_TYPE].data.length).toBeGreaterThan(0);
      expect(Buffer.from(data["image/png"], "base64").toString("latin1", 1, 4)).toBe("PNG");
    }
  });

  test("has no line of code that is wider than a cell", () => {
    const cells = JSON.parse(readFileSync(path, "utf8")).cells.filter(({ cell_type }) => cell_type === "code");
    const lines = cells.flatMap(({ source }) => joined(source).split("\n"));
    expect(lines.filter(({ length }) => length > COLUMNS)).toEqual([]);
  });
});

test("in the tour, the curve under the authors' names alone is their published form", async () => {
  const [{ data }] = figuresIn(await executed(findNotebooks(["01-tour"])[0]));
  const problem = denseProblem({ n: 256, m: 256 }, createRandom("problem"));
  for (const [name, options] of [
    ["Bansal–Nagarajan", { schedule: "paper" }],
    ["Bansal–Nagarajan + our schedule", {}],
  ]) {
    const { y } = data[PLOTLY_TYPE].data.find((trace) => trace.name === name && trace.y.length > 1);
    expect(y).toEqual([
      ...round(problem, { seed: 1, ...options })
        .violations.sort()
        .reverse(),
    ]);
  }
});

test("the lesson on a method of one's own compares it by pairs, and writes a PDF", async () => {
  const outputs = outputsOf(await executed(findNotebooks(["own-method"])[0]));
  const texts = outputs.map(({ data }) => joined(data?.["text/plain"]));
  expect(texts).toContainEqual(expect.stringMatching(/wins\tties\tlosses.*\ngreedy †\t/));
  const pdf = join(ROOT, "notebooks/figures/greedy-paired.pdf");
  expect(statSync(pdf).mtimeMs).toBeGreaterThan(started);
  expect(readFileSync(pdf, "latin1")).toMatch(/^%PDF-/);
});

test("refreshing a fresh notebook changes no byte", async () => {
  // This one runs an experiment, whose progress bar must leave no trace of the time.
  const first = await executed(findNotebooks(["02-figure1"])[0]);
  // The copy is elsewhere, so it needs the whole path of the results.
  const moved = first.replaceAll('\\"../results/', `\\"${join(ROOT, "results")}/`);
  writeFileSync(join(scratch, "moved.ipynb"), moved);
  expect(await executeNotebook(join(scratch, "moved.ipynb"), jupyter)).toBe(moved);
});

test("a cell that leaves a rejected promise fails the notebook, with the reason", async () => {
  await expect(runCells("const fine = 1;", 'Promise.reject("lo" + "st"); fine;')).rejects.toThrow(/cell 2: lost/);
});

describe("the kernel", () => {
  let printed: string[];
  beforeAll(async () => {
    const text = await runCells(
      "for (let k = 0; k < 3000; k++) console.log(String(k));",
      "const y = 1, rows = 2;",
      "const own = 3; JSON.stringify([{ y, rows, own }, [4].map((y) => ({ y }))]);",
      `import { show } from ${JSON.stringify(join(ROOT, "dist/lab/index.js"))};
      show(new Promise((go) => setTimeout(go, 50, "slow"))); show("quick");`,
    );
    printed = outputsOf(text).map(({ text, data }) => joined(text ?? data["text/plain"]));
  });

  test("loses none of 3,000 lines printed at once", () => {
    expect(printed[0]).toBe(Array.from({ length: 3000 }, (_, k) => `${k}\n`).join(""));
  });

  test("finds a variable of an earlier cell in a shorthand property", () => {
    expect(JSON.parse(printed[1])).toEqual([{ y: 1, rows: 2, own: 3 }, [{ y: 4 }]]);
  });

  test("shows in order what the cell did not await, and prints no promise", () => {
    expect(printed.slice(2)).toEqual(["slow", "quick"]);
  });
});

test("a new kernel has an edit in src/, or says why that does not compile", async () => {
  const copy = join(scratch, "project");
  for (const name of ["src", "dist", "package.json", "package-lock.json", "tsconfig.json"]) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  const [path, source] = [join(copy, "edit.ipynb"), 'import { EDIT } from "./dist/problem/errors.js"; EDIT;'];
  writeFileSync(path, JSON.stringify({ cells: [{ cell_type: "code", source }] }));
  const runAfter = (line) => {
    appendFileSync(join(copy, "src/problem/errors.ts"), line);
    return executeNotebook(path, { ...jupyter, env: { ...jupyter.env, JUPYTER_PATH: join(copy, "src/lab") } });
  };
  expect(joined(outputsOf(await runAfter("export const EDIT: number = 42;\n"))[0].text)).toContain("42");
  await expect(runAfter('export const SLIP: number = "";\n')).rejects.toThrow(
    /does not compile[\s\S]*errors\.ts.*TS2322/,
  );
});

test("without Python, the lab says what to install", () => {
  const env = { ...process.env, PYTHON: join(scratch, "no-python"), DROUND_VENV: join(scratch, "venv") };
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, "dist/lab/open.js")], { env, encoding: "utf8" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/need Python 3\.11 or later[\s\S]*apt install python3-venv/);
});
