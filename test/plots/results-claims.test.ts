// Each comparison that docs/results.md makes in words holds by pairs, at every point that it speaks of.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compare, readResults } from "../../src/suite/index.js";
import { describeCell, matches } from "../../src/suite/summarise/cells.js";

const path = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));

const PAGE = readFileSync(path("docs/results.md"), "utf8").replaceAll(/\s+/g, " ");

const VERDICTS = {
  beats: ({ high }) => high < 0,
  level: ({ low, high }) => low <= 0 && high >= 0,
  behind: ({ low }) => low > 0,
  "not behind": ({ low }) => low <= 0,
};

const DEFAULT = "bansal-nagarajan";
const [PAPER, LM, BF] = [DEFAULT, "lovett-meka", "beck-fiala"].map((method) => `${method}-published`);
const POLISH = "independent + polish";
const UNBIASED = [DEFAULT, PAPER, LM, BF, "independent", "lovett-meka", "beck-fiala", "gram-schmidt", "halving"];
const FIGURE1 = [...UNBIASED, "rescaled-lovett-meka"];
const LARGE_B = { level: [16, 32, 64, 128] };
const INTERIOR = { start: "interior" };
const SKEWED = { family: "frame", covariates: ["lognormal", "outlier"] };
const WHOLE = "the whole walk";

/** The page's words, the results, the methods, the verdict, the baselines, and the points if not all. */
const CLAIMS: [string, string | string[], string | string[], keyof typeof VERDICTS, string | string[], object?][] = [
  ["beats Lovett–Meka at b = 1", "full/figure1", PAPER, "beats", LM, { level: 1 }],
  ["level with it from 2 to 16", "full/figure1", PAPER, "level", LM, { level: [2, 4, 8, 16] }],
  ["behind it beyond", "full/figure1", PAPER, "behind", LM, { level: [32, 64, 128] }],
  ["Lovett–Meka beats the default by", "full/figure1", "lovett-meka", "beats", DEFAULT, LARGE_B],
  ["behind it up to b = 4", "full/figure1", "lovett-meka", "behind", DEFAULT, { level: [1, 2, 4] }],
  ["beats the default up to b = 16", "full/figure1", "local-lemma", "beats", DEFAULT, { level: [1, 2, 4, 8, 16] }],
  ["lottery beats every other from b = 16 on", "full/figure1", FIGURE1, "behind", "lottery", LARGE_B],
  ["behind none below that", "full/figure1", "lottery", "not behind", FIGURE1, { level: [1, 2, 4, 8] }],
  ["beats the lottery from b = 8 on", "full/figure1", POLISH, "beats", "lottery", { level: [8, ...LARGE_B.level] }],
  ["behind it at b = 1,", "full/figure1", POLISH, "behind", "lottery", { level: 1 }],
  ["beats Lovett–Meka on none", "worst-case", LM, "not behind", PAPER],
  ["there it is behind Lovett–Meka", "worst-case", DEFAULT, "behind", "lovett-meka", { family: "decoys" }],
  ["It beats the default, which has", "limits", "lottery", "beats", DEFAULT, { n: 18, metric: "vs-best-unbiased" }],
  ["beats it at every size", "limits", "lottery", "beats", DEFAULT, { family: ["orders", "intervals"] }],
  [
    "never behind the default",
    ["n", "m", "delta", "b"].map((u) => `full/sweep-${u}`),
    "lovett-meka",
    "not behind",
    DEFAULT,
  ],
  ["level with independent rounding on dense", "full/sweep-n", BF, "level", "independent", { family: "dense" }],
  ["boxes, the lottery beats it", "full/sweep-n", "lottery", "beats", DEFAULT, { family: "geometric" }],
  [
    "drop rule beat it too",
    "full/sweep-n",
    ["gram-schmidt", "beck-fiala"],
    "beats",
    DEFAULT,
    { family: "geometric", n: [64, 128, 256, 512, 1024] },
  ],
  ["level with Lovett–Meka throughout", "full/sweep-delta", PAPER, "level", LM],
  ["beats the default up to Δ = 4", "full/sweep-delta", "beck-fiala", "beats", DEFAULT, { delta: [2, 4] }],
  ["behind it from 16 on", "full/sweep-delta", "beck-fiala", "behind", DEFAULT, { delta: [16, 32, 64, 128, 256] }],
  ["beats the default on rows 9 to 64", "row-index", PAPER, "beats", DEFAULT, { level: [16, 32, 64] }],
  ["behind it on the later ones", "row-index", PAPER, "behind", DEFAULT, { level: [128, 256] }],
  ["level with a walk that treats all rows alike", "row-index", DEFAULT, "level", "lovett-meka", { level: [128, 256] }],
  ["level with the form that is not told", "group-sparsity", "bansal-nagarajan-groups", "level", PAPER],
  ["beats the published form on the two densest", "group-sparsity", DEFAULT, "beats", PAPER, { level: [16, 32] }],
  ["beats Lovett and Meka's at every y", "small-y", DEFAULT, "beats", "lovett-meka"],
  ["beats the paper's schedule", "ablation", "no held rows", "beats", "the paper's schedule"],
  ["beats that again", "ablation", WHOLE, "beats", "no held rows"],
  ["the walk is level with our default", "ablation", ["no scaling", "no class sums", "small steps"], "level", WHOLE],
  ["beat the published ones", "ablation", "lovett-meka", "beats", LM],
  ["beat the published ones", "ablation", "beck-fiala", "beats", BF],
  ["the length are far behind", "ablation", "lovett-meka-norm", "behind", "lovett-meka", { family: "mixed" }],
  ["least effort the lottery beats the default", "quality-time", "lottery", "beats", DEFAULT, { setting: 0.01 }],
  ["beats the lottery on sparse rows", "quality-time", POLISH, "beats", "lottery", { family: "sparse", setting: 1 }],
  ["never behind the walk", "degree-bounds", "lottery", "not behind", DEFAULT, INTERIOR],
  ["beats swap rounding everywhere", "degree-bounds", DEFAULT, "beats", "swap", INTERIOR],
  ["beats the walk at b = 2", "degree-bounds", "iterated", "beats", DEFAULT, { ...INTERIOR, b: 2 }],
  [
    "behind it on partitions at Δ = 32",
    "degree-bounds",
    "iterated",
    "behind",
    DEFAULT,
    { family: "crossing-partition", delta: 32 },
  ],
  ["level with iterated rounding", "budgets", DEFAULT, "level", "iterated"],
  [
    "`sample` beats the cube method",
    "surveys",
    DEFAULT,
    "beats",
    "cube",
    { family: "frame", covariates: "normal", metric: "error-balanced" },
  ],
  ["level with it there", "surveys", DEFAULT, "level", "cube", { ...SKEWED, metric: "error-balanced" }],
  ["beats it on the column without", "surveys", DEFAULT, "beats", "cube", { ...SKEWED, metric: "error-curved" }],
];

const stored = new Map();

function resultsOf(name) {
  if (!stored.has(name)) stored.set(name, readResults(path(`results/${name}`)));
  return stored.get(name);
}

/** The metric is the experiment's first, unless the filter names one. */
function comparisons(name, methods, against, filter) {
  const results = resultsOf(name);
  const metrics = [filter.metric ?? results.manifest.configuration.metrics[0]].flat();
  return compare(results, { against, methods, metrics }).filter((line) => matches(line, filter));
}

test.each(CLAIMS.map((claim) => [claim[0], claim] as const))("“%s” holds by pairs", (words, claim) => {
  const [, names, methods, verdict, baselines, filter = {}] = claim;
  expect(PAGE.includes(words), "the page has these words").toBe(true);
  for (const name of [names].flat()) {
    for (const against of [baselines].flat()) {
      const lines = comparisons(name, [methods].flat(), against, filter);
      expect(new Set(lines.map(({ method }) => method))).toEqual(new Set([methods].flat()));
      const failed = lines.filter((line) => line.missing > 0 || !VERDICTS[verdict](line));
      const described = failed.map((line) => `${describeCell(line)}, level ${line.level}: [${line.low}, ${line.high}]`);
      expect(described, `${verdict}, against ${against}`).toEqual([]);
    }
  }
});

test("the page makes no comparison in these words that is not checked", () => {
  const claims = PAGE.slice(PAGE.indexOf("## The methods"));
  const unchecked = CLAIMS.reduce((rest, [words]) => rest.replace(words, ""), claims);
  expect(unchecked.match(/.{0,40}\b(beats?|level with|behind|ahead|wins)\b.{0,40}/g)).toBeNull();
});

test("the page's statements about limits and bounds hold in every stored trial or mean", () => {
  const lines = (name, filter) => {
    const found = resultsOf(name).summary.filter((line) => matches(line, filter));
    expect(found.length).toBeGreaterThan(0);
    return found;
  };
  const most = (found, field) => Math.max(...found.map((line) => line[field]));
  expect(most(lines("worst-case", { method: BF }), "max")).toBe(30);
  expect(most(lines("worst-case", { method: "beck-fiala" }), "max")).toBeLessThanOrEqual(31);
  expect(most(lines("limits", { method: "lottery", family: ["orders", "intervals"] }), "max")).toBeLessThan(1);
  expect(most(lines("limits", { method: "lottery", metric: "vs-best-unbiased" }), "mean")).toBeLessThan(1.1);
  expect(most(lines("limits", { method: POLISH, metric: "vs-optimum" }), "mean")).toBeLessThan(1.1);
  for (const { min } of lines("limits", { metric: "vs-optimum" })) expect(min).toBeGreaterThanOrEqual(1);
  for (const { min, parameters } of lines("limits", { family: "hadamard" })) {
    expect(min).toBeGreaterThanOrEqual(Math.sqrt(Number(parameters.n)) / 4);
  }
});
