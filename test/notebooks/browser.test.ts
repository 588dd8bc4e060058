// Real JupyterLab and the HTML report, in Chromium, on loopback. SCREENSHOTS=DIR keeps pictures of what it saw.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { formatNotebook } from "../../src/lab/notebook.js";
import { ROOT } from "../../src/lab/python.js";
import { chart } from "../../src/plots/chart.js";
import { htmlPage } from "../../src/plots/output/page.js";
import { MAIN } from "../cli/dround.js";
import { gatedExperiment } from "../suite/helpers.js";
import { COLUMNS } from "./helpers.js";

const PATIENCE = { timeout: 180_000 };
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
const scratch = mkdtempSync(join(tmpdir(), "dround-lab-"));
let browser: Browser;
let lab: ChildProcess | undefined;
let link: URL;
let log = "";

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found =
    process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error("This test needs Chromium: put it on PATH, or set CHROMIUM to its path.");
  return found;
}

/** A page that may ask only for what starts with `home`. All else is stopped, and listed in `problems`. */
async function offlinePage(home) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  const problems = [];
  await page.route(
    ({ href }) => !href.startsWith(home),
    (route) => {
      problems.push(route.request().url());
      return route.abort();
    },
  );
  return { page, problems };
}

async function keepPicture(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

/** Starts the lab on a copy of the notebooks, which it would otherwise save over, and gives the link that it prints. */
function startLab() {
  cpSync(join(ROOT, "notebooks"), join(scratch, "notebooks"), { recursive: true });
  const options = ["--no-browser", "--ip=127.0.0.1", "--port=0", `--ServerApp.root_dir=${scratch}`];
  const env = { ...process.env, JUPYTERLAB_WORKSPACES_DIR: join(scratch, ".workspaces") };
  lab = spawn(process.execPath, [join(ROOT, "dist/lab/open.js"), ...options], {
    env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  lab.stdout.on("data", (text) => {
    log += text;
  });
  return new Promise((resolve, reject) => {
    lab.stderr.on("data", (text) => {
      log += text;
      const link = /http:\/\/127\.0\.0\.1:[1-9]\d*\/\S*token=\w+(?=\s)/.exec(log);
      if (link) resolve(new URL(link[0]));
    });
    lab.on("exit", () => reject(new Error(`The lab stopped:\n${log}`)));
  });
}

function controlsOf(page) {
  const menu = async (name, item) => {
    await page.getByRole("menuitem", { name, exact: true }).click();
    await page.locator(".lm-Menu").getByText(item, { exact: true }).click();
  };
  const run = async (cell) => {
    await cell.locator(".cm-content").click();
    await page.keyboard.press("Control+Enter");
  };
  // JupyterLab adds an output's box first, and its text in a later frame.
  const textsOf = (outputs) =>
    expect.poll(async () => (await outputs.allInnerTexts()).map((text) => text.trim()), PATIENCE);
  return { menu, run, textsOf, idle: () => page.getByText("TypeScript | Idle").waitFor() };
}

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  link = await startLab();
});

afterAll(async () => {
  await browser?.close();
  if (lab?.kill()) await once(lab, "exit");
  rmSync(scratch, { recursive: true });
});

test("JupyterLab asks for its token, starts the tour, and redraws a live figure when a parameter changes", async () => {
  expect((await fetch(new URL("/api/contents", link))).status).toBe(403);

  const { page, problems } = await offlinePage(link.origin);
  await page.goto(link.href);
  const { menu, idle, run } = controlsOf(page);
  await idle();
  await keepPicture(page, "lab-opened");

  // The stored outputs go first, so that any figure found later came from the kernel.
  await menu("Edit", "Clear Outputs of All Cells");
  await expect.poll(() => page.locator(".jp-OutputArea-output").count(), PATIENCE).toBe(0);
  const figure = page.locator(".jp-RenderedPlotly").first();
  const rowsDrawn = async () => {
    await figure.hover();
    await figure.locator(".scatterlayer .trace").first().waitFor({ state: "attached" });
    return figure.evaluate((node) => node.data[0].x.at(-1));
  };
  const [imports, parameters] = ["import {", "m: 256"].map((hasText) =>
    page.locator(".jp-CodeCell", { hasText }).first(),
  );
  await run(imports);
  await run(parameters);
  expect(await rowsDrawn()).toBe(256);
  await idle();

  const entry = figure.locator(".legend .traces").first();
  await entry.click();
  await expect
    .poll(() => figure.evaluate((node) => node.data.filter((t) => t.visible === "legendonly").length), PATIENCE)
    .toBe(1);
  await keepPicture(page, "lab-figure");

  const editor = parameters.locator(".cm-content");
  await editor.fill((await editor.innerText()).replace("m: 256", "m: 100"));
  await menu("Edit", "Clear Outputs of All Cells");
  await run(page.locator(".jp-CodeCell", { hasText: "m: 100" }).first());
  expect(await rowsDrawn()).toBe(100);
  await idle();

  expect(await page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').allInnerTexts()).toEqual([]);
  expect(problems).toEqual([]);
});

test("in a laptop's window, an experiment shows its progress and stops on Interrupt, and Figure 1 fits its cell", async () => {
  const gated = gatedExperiment(scratch, "n === 20");
  writeFileSync(join(scratch, "gate"), "");
  const sources = [
    `import { show } from "discrepancy-rounding/lab";
    import { experimentFigures } from "discrepancy-rounding/plots";
    import { readResults, runExperiment } from "discrepancy-rounding/experiments";
    const stored = readResults(${JSON.stringify(join(ROOT, "results/figure1"))});
    await show((await experimentFigures(stored))[0]);`,
    'await runExperiment("../gated.mjs");',
    'readResults("nowhere");',
    'const n: number = "one";',
  ];
  const cells = sources.map((source) => ({ cell_type: "code", source }));
  writeFileSync(join(scratch, "notebooks/trial.ipynb"), formatNotebook({ cells }));
  const { page, problems } = await offlinePage(link.origin);
  await page.goto(new URL(`/lab/workspaces/trial/tree/notebooks/trial.ipynb${link.search}`, link).href);
  const { menu, idle, run, textsOf } = controlsOf(page);
  await idle();
  await menu("Run", "Run All Cells");

  // The later trials wait at a gate that never opens, so only ending their threads can end the cell.
  await page.getByText(/░+ [1-6]\/12 trials/).waitFor();
  await expect.poll(() => existsSync(join(scratch, "waiting")), PATIENCE).toBe(true);
  await page.getByText("TypeScript | Busy").waitFor();
  // The cell, and not its bar, which is replaced each time that it moves.
  await page.locator(".jp-CodeCell", { hasText: "gated.mjs" }).scrollIntoViewIfNeeded();
  await keepPicture(page, "lab-progress");
  await menu("Kernel", "Interrupt Kernel");
  const said = page.locator('[data-mime-type="application/vnd.jupyter.stderr"]');
  await said.waitFor();
  await idle();
  await textsOf(said).toEqual(["Interrupted."]);
  const finished = gated.finished();
  rmSync(join(scratch, "gate"));

  const figure = page.locator(".jp-RenderedPlotly").first();
  await figure.hover();
  await figure.locator(".legendtext").first().waitFor();
  await keepPicture(page, "lab-figure1");
  expect(await page.locator("#filebrowser").isVisible()).toBe(true);
  const edges = await figure.evaluate((node) => ({
    cell: node.closest(".jp-OutputArea-child").getBoundingClientRect().right,
    figure: Math.max(
      ...[...node.querySelectorAll("svg.main-svg, .legendtext")].map((part) => part.getBoundingClientRect().right),
    ),
  }));
  expect(edges.figure).toBeLessThanOrEqual(edges.cell);

  // A mistake prints its message, and the line that made it.
  for (const [hasText, message] of [
    ["nowhere", /^InputError: .*nowhere.*\n +at cell \[\d+\], line 1\n +readResults\("nowhere"\);$/],
    ['"one"', /^CompileError: Type 'string' is not .*\n +at cell \[\d+\], line 1\n +const n.*\n +\^$/],
  ]) {
    const cell = page.locator(".jp-CodeCell", { hasText });
    await run(cell);
    await cell.locator(".jp-InputPrompt", { hasText: /\[\d+\]/ }).waitFor();
    await textsOf(cell.locator(".jp-OutputArea-output")).toEqual([expect.stringMatching(message)]);
  }
  // A thread that had lived on would have passed the open gate by now.
  expect(gated.finished()).toBe(finished);
  expect(problems).toEqual([]);
});

test("the walk's slider and Play button move it, and a new notebook is in TypeScript and cuts off no line", async () => {
  const { page, problems } = await offlinePage(link.origin);
  await page.goto(new URL(`/lab/workspaces/walk/tree/notebooks/04-walk.ipynb${link.search}`, link).href);
  const { idle } = controlsOf(page);
  await idle();
  await page.locator(".jp-CodeCell", { hasText: "walkAnimation(tiny" }).scrollIntoViewIfNeeded();
  const figure = page.locator(".jp-RenderedPlotly").first();
  await figure.hover();
  const counts = () => figure.locator(".textpoint", { hasText: "rows tight" }).allTextContents();
  const atStart = Array(2).fill("0 of 3 variables frozen, 0 of 2 rows tight");
  await expect.poll(counts, PATIENCE).toHaveLength(2);
  const atEnd = await counts();
  expect(atEnd).not.toEqual(atStart);

  await figure.locator(".slider-rail-touch-rect").click({ position: { x: 2, y: 10 } });
  await expect.poll(counts, PATIENCE).toEqual(atStart);
  await figure.locator(".updatemenu-button", { hasText: "Play" }).click();
  await expect.poll(counts, PATIENCE).not.toEqual(atStart);
  await keepPicture(page, "lab-walk");
  await figure.locator(".updatemenu-button", { hasText: "Pause" }).click();

  await page.getByRole("menuitem", { name: "File", exact: true }).click();
  for (const item of ["New", "Notebook"]) await page.locator(".lm-Menu").getByText(item, { exact: true }).click();
  const notebook = page.locator(".jp-NotebookPanel:visible", { hasNotText: "Inside the walk" });
  await notebook.locator(".jp-Toolbar-kernelName", { hasText: "TypeScript" }).waitFor();
  expect(await page.locator(".jp-Dialog").count()).toBe(0);

  // The lessons' longest lines fit, and a longer one is folded.
  const lines = [1, COLUMNS, 2 * COLUMNS].map((length) => "x".repeat(length));
  await notebook.locator(".cm-content").fill(lines.join("\n"));
  const heights = () =>
    notebook
      .locator(".cm-line")
      .evaluateAll((all) => all.map((line) => Math.round(line.offsetHeight / all[0].offsetHeight)));
  await expect.poll(heights, PATIENCE).toEqual([1, 1, 2]);
  expect(problems).toEqual([]);
});

test("the lab has printed only a few lines: its link, and a word on each notebook", () => {
  expect(log.slice(0, log.indexOf(link.search)).split("\n").length).toBeLessThanOrEqual(10);
  expect(log.length).toBeLessThan(1500);
});

test("the report of `dround plot` draws every figure with no network", async () => {
  const results = join(scratch, "results");
  const dround = (...args) => spawnSync(process.execPath, [MAIN, ...args]).status;
  const experiment = { title: "Small", instances: [{ family: "dense", n: [16, 32] }], trials: 3 };
  const file = join(scratch, "small.json");
  const methods = ["bansal-nagarajan", "independent"];
  writeFileSync(file, JSON.stringify({ ...experiment, methods, metrics: ["violation", "rms"] }));
  expect([dround("experiment", file, "--out", results, "--jobs", "1"), dround("plot", results)]).toEqual([0, 0]);
  const { href } = pathToFileURL(join(results, "report.html"));
  const { page, problems } = await offlinePage(href);
  page.on("pageerror", (error) => problems.push(error.message));
  await page.goto(href);
  await page.locator(".scatterlayer .point").first().waitFor();
  expect(await page.locator(".js-plotly-plot").count()).toBe(2);
  expect(await page.locator(".legendtext").allTextContents()).toContain("bansal-nagarajan");
  await keepPicture(page, "report");
  expect(problems).toEqual([]);
});

test("names with markup in them stay text in a page and in its figures", async () => {
  const name = '</script><b>bold</b> <a href="x">link</a> &amp; $x$';
  const axis = { title: name };
  const series = [name, "other"].map((name) => ({ name, x: [1, 2], y: [1, 2] }));
  const blocks = [name, { heading: name }, { columns: [name], rows: [[name]] }];
  const path = join(scratch, "names.html");
  writeFileSync(path, htmlPage(name, [...blocks, chart({ panels: [{ x: axis, y: axis, series }] })]));
  const { page } = await offlinePage("file:");
  await page.goto(pathToFileURL(path).href);
  for (const selector of ["h1", "p", "h2", "th", "td", ".legendtext", ".annotation-text"]) {
    expect(await page.locator(selector).first().textContent()).toBe(name);
  }
});
