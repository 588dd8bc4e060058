// A panel of worst cases, which takes each point from one of several families.
import { expect, test } from "vitest";
import { latexTable } from "../../src/plots/output/latex.js";
import { chartOf } from "../../src/plots/results/experiment.js";
import { figuresOf, runExperiment, summaryTables } from "../../src/suite/index.js";

/** Its metric is known in advance, and has to be waited for. */
const family = (name, heightAt) => ({
  name,
  summary: "",
  parameters: { b: 1 },
  make: ({ b }) => ({ y: [0.5], rows: [[1]], height: heightAt(b) }),
});

/** Its mean is never the largest, but every other trial at b = 2 is. */
function spiky() {
  let made = 0;
  return family("spiky", (b) => (b === 2 && made++ % 2 === 0 ? 5 : 0));
}

const run = (worst) =>
  runExperiment(
    {
      title: "Worst",
      instances: [family("rising", (b) => b), family("falling", (b) => 5 - b), spiky(), family("unasked", () => 9)].map(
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

test("each point is the worst trial on the families named, and says which gave it", async () => {
  const results = await run({ rising: "R", falling: "F", spiky: "S" });
  const [figure] = await figuresOf(results);
  expect(figure.panels[0].series).toMatchObject([{ x: [1, 2, 3], y: [4, 5, 3], tags: ["F", "S", "R"] }]);
  expect((await summaryTables(results))[0].rows).toEqual([["independent", "4 F", "5 S", "3 R"]]);
  const table = latexTable(figure, 2, {});
  expect(table).toMatch(/S spiky.*4.00 F & 5.00 S & 3.00 R/s);
  for (const text of [table, chartOf(figure, results).note]) {
    expect(text).toContain("no proof");
    expect(text).not.toContain("Means");
  }
});

test("a family that the experiment lacks is refused", async () => {
  await expect(run({ risen: "R" })).rejects.toThrow(/worst.*risen/);
});

test("a constant curve is drawn over an axis of categories", async () => {
  const curves = ["0.05", "2 * x", "firstMoment(100 x, 100 x)"].map((formula) => ({ label: formula, formula }));
  const results = await runExperiment(
    {
      title: "Categories",
      instances: [{ family: { ...family("kinds", () => 1), parameters: { b: "low" } }, b: ["low", "high"] }],
      methods: ["independent"],
      metrics: ["violation"],
      trials: 2,
      figures: [
        {
          name: "kinds",
          title: "Kinds",
          panels: [{ title: "Kinds", x: { of: "b", label: "b" }, y: { of: "violation", label: "y" }, curves }],
        },
      ],
    },
    { jobs: 1 },
  );
  const [{ panels }] = await figuresOf(results);
  expect(panels[0].series.filter(({ role }) => role === "curve")).toMatchObject([
    { label: "0.05", x: ["low", "high"], y: [0.05, 0.05] },
  ]);
});
