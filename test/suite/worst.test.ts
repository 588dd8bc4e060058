// A panel of worst cases, which takes each point from one of several families.
import { expect, test } from "vitest";
import { figuresOf, runExperiment, summaryTables } from "../../src/suite/index.js";

/** Its metric is known in advance, and has to be waited for. */
const family = (name, heightAt) => ({
  name,
  summary: "",
  parameters: { b: 1 },
  make: ({ b }) => ({ y: [0.5], rows: [[1]], height: heightAt(b) }),
});

const run = (worst) =>
  runExperiment(
    {
      title: "Worst",
      instances: [family("rising", (b) => b), family("falling", (b) => 5 - b), family("unasked", () => 9)].map(
        (one) => ({
          family: one,
          b: [1, 2, 3],
        }),
      ),
      methods: ["independent"],
      metrics: [{ name: "height", measure: async ({ height }: { height: number }) => height }],
      trials: 2,
      figures: [
        {
          name: "worst",
          title: "Worst",
          panels: [{ title: "Worst", x: { of: "b", label: "b" }, y: { of: "height", label: "height" }, worst }],
        },
      ],
    },
    { jobs: 1 },
  );

test("each point is the largest mean on the families named, and says which gave it", async () => {
  const results = await run({ rising: "R", falling: "F" });
  const [figure] = await figuresOf(results);
  expect(figure.panels[0].series).toMatchObject([{ x: [1, 2, 3], y: [4, 3, 3], tags: ["F", "F", "R"] }]);
  expect((await summaryTables(results))[0].rows).toEqual([["independent", "4 F", "3 F", "3 R"]]);
});

test("a family that the experiment lacks is refused", async () => {
  await expect(run({ risen: "R" })).rejects.toThrow(/worst.*risen/);
});
