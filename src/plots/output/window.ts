// Plotly with no browser: its bundle runs in a simulated window, which is told the size of text.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import type { Element } from "happy-dom";
import { type Figure, figureJson } from "../figure.js";
import { LINE, textWidth } from "../layout/text.js";

const require = createRequire(import.meta.url);

/** The source of Plotly's bundle. */
export function plotlySource(): string {
  return readFileSync(require.resolve("plotly.js-dist"), "utf8");
}

/** Plotly places these by the size of their text. Tick labels must stay unmeasured, or it hides them. */
const MEASURED = /^(legend|annotation-text|bartext|slicetext)/;

/** The share of a text's width that lies before its anchor. */
const ANCHORS: Readonly<Record<string, number>> = { middle: 0.5, end: 1 };

/** The left, top, width and height that a browser would give a text element. */
function textBox(text: Element): [number, number, number, number] {
  const style = text.getAttribute("style") ?? "";
  const size = Number(/font-size: ([\d.]+)px/.exec(style)?.[1]);
  const spans = [...text.querySelectorAll("tspan.line")];
  const lines = (spans.length > 0 ? spans : [text]).map(({ textContent }) => textContent);
  const width = Math.ceil(Math.max(...lines.map((line) => textWidth(line, size, style.includes("font-weight: bold")))));
  const left = Number(text.getAttribute("x")) - width * (ANCHORS[text.getAttribute("text-anchor") ?? ""] ?? 0);
  return [left, Number(text.getAttribute("y")) - size * 0.95, width, size * (LINE * lines.length - 0.1)];
}

/** A simulated window is slow to look up a global name, so the bundle gets the busiest as arguments. */
const GLOBALS =
  "window, document, Array, Object, Math, Number, String, JSON, ArrayBuffer, isNaN, parseFloat, Infinity, NaN, undefined";

/** The figure crosses as JSON because Plotly knows only its own window's arrays and objects. */
const program = (): string => `((${GLOBALS}) => {${plotlySource()}
  return (json, width, height) => Plotly.toImage(JSON.parse(json), { format: "svg", imageDataOnly: true, width, height });
})(${GLOBALS})`;

/** Where V8's compiled form of the program is kept, which spares each later process most of its start. */
function cachePath(source: string): string {
  const name = `plotly-${require("plotly.js-dist/package.json").version}-${source.length}-${process.version}-${process.arch}`;
  return join(dirname(require.resolve("plotly.js-dist")), "..", ".cache", "discrepancy-rounding", name);
}

/** The cache only saves time, so it may be absent, or in a folder that cannot be written. */
function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Gives Plotly's own SVG of a figure. */
export type Draw = (figure: Figure) => Promise<string>;

export async function loadPlotly(): Promise<Draw> {
  const { Window } = await import("happy-dom");
  // The only script that this window ever runs is Plotly's.
  const window = new Window({
    settings: { enableJavaScriptEvaluation: true, suppressInsecureJavaScriptEnvironmentWarning: true },
  });
  window.Element.prototype.getBoundingClientRect = function (this: Element) {
    const measured = this.localName === "text" && MEASURED.test(this.getAttribute("class") ?? "");
    return measured ? new window.DOMRect(...textBox(this)) : new window.DOMRect();
  };
  const source = program();
  const path = cachePath(source);
  const script = new Script(source, { filename: "plotly.js", cachedData: ifPossible(() => readFileSync(path)) });
  const toImage = script.runInContext(window);
  let cached = script.cachedDataRejected === false;
  return async (figure) => {
    const svg = await toImage(figureJson(figure), figure.layout.width, figure.layout.height);
    // After a figure, the functions that drawing needs have been compiled too.
    if (!cached) {
      ifPossible(() => {
        const unfinished = `${path}.${crypto.randomUUID()}`;
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(unfinished, script.createCachedData());
        renameSync(unfinished, path);
      });
    }
    cached = true;
    return svg;
  };
}
