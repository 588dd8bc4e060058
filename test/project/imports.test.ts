import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const src = fileURLToPath(new URL("../../src", import.meta.url));

/** The files that a source file imports or exports from: for types too, and also when the import is put off. */
function importsOf(file, text) {
  const found = text.matchAll(/\b(?:from|import)\s*\(?\s*"(\.\.?\/[^"]*)"/g);
  return Array.from(found, ([, path]) => join(dirname(file), path.replace(/\.js$/, ".ts")));
}

/** A circle for each import that leads back to a file on the way there, in a depth-first search. */
function circlesIn(sources) {
  const [circles, done] = [[], new Set()];
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" → "));
    else if (!done.has(file) && sources.has(file)) {
      for (const next of importsOf(file, sources.get(file))) visit(next, [...way, file]);
      done.add(file);
    }
  };
  for (const file of sources.keys()) visit(file, []);
  return circles;
}

it("finds a circle that runs through a type, a re-export and a late import", () => {
  const sources = new Map([
    ["a.ts", 'import type {\n  B,\n} from "./in/b.js";'],
    ["in/b.ts", 'export * from "../c.js";'],
    ["c.ts", 'await import("./a.js");'],
  ]);
  expect(circlesIn(sources)).toEqual(["a.ts → in/b.ts → c.ts → a.ts"]);
});

it("no source files import each other in a circle", () => {
  const files = readdirSync(src, { recursive: true }).filter((file) => /\.(?:ts|mjs)$/.test(file));
  expect(files).toContain("index.ts");
  expect(circlesIn(new Map(files.map((file) => [file, readFileSync(join(src, file), "utf8")])))).toEqual([]);
});
