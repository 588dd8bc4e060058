import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("..", import.meta.url));

// `unit` needs only Node. The others need Python and Chromium, Slurm, or the package registry.
const outer = ["notebooks", "slurm", "package"];

// Tests import from src/, and get the built file, which Node loads itself. Vite's own loader compiles each file again, and
// makes every call from one module to another several times as slow.
const built = {
  resolve: { alias: [{ find: /^(?:\.\.\/)+src\/(.*\.js)$/, replacement: `${root}dist/$1` }] },
  server: { deps: { external: [/\/dist\//] } },
};

// The time-outs only stop a hang: no test measures time.
const project = (name, include, exclude, minutes) => ({
  resolve: built.resolve,
  test: {
    name,
    root,
    server: built.server,
    // Files share a process, and so load Plotly, HiGHS and mathjs once.
    isolate: name !== "unit",
    include: [include],
    exclude,
    testTimeout: minutes * 60_000,
    hookTimeout: minutes * 60_000,
  },
});

export default defineConfig({
  test: {
    root,
    globalSetup: "test/build.ts",
    maxWorkers: availableParallelism(),
    projects: [
      project(
        "unit",
        "test/**/*.test.ts",
        outer.map((name) => `test/${name}/**`),
        3,
      ),
      ...outer.map((name) => project(name, `test/${name}/**/*.test.ts`, [], 10)),
    ],
  },
});
