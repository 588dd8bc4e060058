// An experiment, spelt out as a list of trials.
import { readFileSync } from "node:fs";
import { checkChoice, checkFields } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import { DEFAULT_SEED, type Seed } from "../../problem/random.js";
import { loadCatalog } from "../define/catalog.js";
import type { Design } from "../define/experiment.js";
import type { Catalog, Family, Kind, Metric, Solver } from "../define/kind.js";
import { type Source, within } from "../define/load.js";
import { type Manifest, RESULTS_FORMAT, type TrialId } from "../store/results.js";
import { cellOf, describeCell, digest, matches, parameterNames } from "../summarise/cells.js";
import { type PlannedPoint, pointsOf } from "./points.js";
import { type PlannedVariant, variantsOf } from "./variants.js";

/** A plan is held in memory, with its results. */
const MOST_TRIALS = 1_000_000;

export interface PlanOptions {
  readonly seed?: Seed;
  readonly full?: boolean;
}

export interface Trial {
  readonly id: TrialId;
  readonly family: Family;
  readonly solver: Solver;
  /** The seed that the method gets. */
  readonly methodSeed: string;
  /** Whether it runs any code from the experiment's file. */
  readonly own: boolean;
}

export interface Plan {
  readonly source: Source;
  readonly manifest: Manifest;
  readonly kind: Kind;
  readonly metrics: ReadonlyMap<string, Metric>;
  /** By point, then by instance, then by method. */
  readonly trials: readonly Trial[];
}

export async function planExperiment(source: Source, options: PlanOptions = {}): Promise<Plan> {
  const catalog = await loadCatalog();
  return within(source.name, () => makePlan(source, catalog, options));
}

function makePlan(
  source: Source,
  catalog: Required<Catalog>,
  { seed = DEFAULT_SEED, full = false }: PlanOptions,
): Plan {
  const design: Design = { ...source.experiment, ...(full && source.experiment.full) };
  const points = design.instances.flatMap((grid, k) => pointsOf(grid, `instances[${k}]`, catalog.families));
  const kind = kindOf(points, catalog.kinds);
  const variants = design.methods.flatMap((entry, k) => variantsOf(entry, `methods[${k}]`, kind));
  const metrics = metricsOf(design, kind);
  const configuration = {
    points: points.map(({ point }) => point),
    methods: variants.map(({ variant }) => variant),
    metrics: [...metrics.keys()],
    trials: design.trials,
  };
  for (const { label, only = {} } of configuration.methods) {
    checkFields(only, `"only" in ${label}`, ["family", ...parameterNames(configuration)]);
  }
  const { version } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));
  const manifest = {
    format: RESULTS_FORMAT,
    name: source.name,
    title: source.experiment.title,
    packageVersion: version,
    seed: String(seed),
    full,
    configuration,
    figures: design.figures ?? [],
    failures: [],
  };
  return { source, manifest, kind, metrics, trials: trialsOf(design, points, variants, manifest.seed) };
}

function kindOf(points: readonly PlannedPoint[], kinds: readonly Kind[]): Kind {
  const wanted = [...new Set(points.map(({ family }) => family.kind ?? "round"))];
  if (wanted.length > 1)
    throw new InputError(`the families are for ${wanted.join(" and ")}; expected one kind of trial`);
  const names = kinds.map(({ name }) => name);
  return kinds[names.indexOf(checkChoice(wanted[0], "the family's kind", names))];
}

function metricsOf(design: Design, kind: Kind): Map<string, Metric> {
  const metrics = new Map<string, Metric>();
  for (const [k, given] of design.metrics.entries()) {
    const { name, measure } =
      typeof given === "string"
        ? { name: given, measure: kind.metrics[checkChoice(given, `metrics[${k}]`, Object.keys(kind.metrics))] }
        : given;
    if (metrics.has(name) || name === "seconds") throw unexpected(`metrics[${k}]`, name, "a name not yet in use");
    metrics.set(name, measure);
  }
  return metrics;
}

/** An instance's seed depends on its own point and number alone, so that nothing else in the file can change it. */
function trialsOf(design: Design, points: PlannedPoint[], variants: PlannedVariant[], runSeed: string): Trial[] {
  const ownMetric = design.metrics.some((metric) => typeof metric !== "string");
  const seen = new Set<string>();
  const trials: Trial[] = [];
  for (const { point, family, own: ownFamily } of points) {
    const present = variants.filter(({ variant }) => matches(point, variant.only));
    for (const { variant } of present) {
      const cell = describeCell(cellOf(point, variant));
      if (seen.has(cell)) throw new InputError(`${cell} is listed twice; expected each point and each label once`);
      seen.add(cell);
    }
    if (seen.size * design.trials > MOST_TRIALS) throw new InputError(`there are over ${MOST_TRIALS} trials in all`);
    for (let trial = 0; trial < design.trials; trial++) {
      const seed = Number.parseInt(digest([runSeed, point, trial]).slice(0, 8), 16);
      for (const { variant, solver, own } of present) {
        const id = { ...cellOf(point, variant), trial, seed };
        trials.push({
          id,
          family,
          solver,
          methodSeed: `${seed}/${variant.method}`,
          own: own || ownFamily || ownMetric,
        });
      }
    }
  }
  if (trials.length === 0) throw new InputError('"only" leaves no method at any point; expected some trial to run');
  return trials;
}
