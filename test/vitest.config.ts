import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("..", import.meta.url));

// `unit` needs only Node. The others need Python and Chromium, Slurm, or the package registry.
const outer = ["notebooks", "slurm", "package"];

// The time-outs only stop a hang: no test measures time.
const project = (name, include, exclude, minutes) => ({
  test: { name, root, include: [include], exclude, testTimeout: minutes * 60_000, hookTimeout: minutes * 60_000 },
});

export default defineConfig({
  test: {
    root,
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
