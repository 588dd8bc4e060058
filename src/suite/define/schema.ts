// The shapes of an experiment file and of a manifest. What the names in them mean is checked by the plan.
import { z } from "zod";
import { checkJson, FORMAT_VERSION } from "../../formats/text/json.js";
import { type Manifest, RESULTS_FORMAT } from "../store/results.js";
import type { Experiment } from "./experiment.js";

// A spreadsheet would run a cell that starts with one of these signs.
const text = z.string().regex(/^[^=+\-@\s][^\r\n]*$/, "one line of text, not starting with =, +, - or @");
const fileName = z.string().regex(/^\w[\w.-]*$/, "a name of letters, digits, dots and hyphens");
const code = z.custom((given) => typeof given === "function", "a function");
const value = z.union([z.number(), text, z.boolean()], "a number, text, true or false");
const values = z.union([value, z.array(value).min(1)], "a number, text, true, false or a list of them");
const filter = z.record(z.string(), values);
const options = z.record(z.string(), z.unknown());

const family = z.looseObject({
  name: text,
  parameters: z.record(text, z.union([value, code], "a default value or a function")),
  make: code,
});
const grid = z.object({ family: z.union([text, family], "a name or a family") }).catchall(values);

const method = z.looseObject({ name: text, unbiased: z.boolean(), honours: z.array(z.string()), round: code });
const entry = z.strictObject({
  method: z.union([text, method], "a name or a method"),
  label: text.optional(),
  legend: text.optional(),
  bold: z.boolean().optional(),
  options: options.optional(),
  vary: z.record(text, z.array(value).min(1)).optional(),
  only: filter.optional(),
});

const axis = { label: z.string(), log: z.boolean().optional() };
const panel = z.strictObject({
  title: z.string(),
  x: z.strictObject({ ...axis, of: z.string(), range: z.tuple([z.number(), z.number()]).optional() }),
  y: z.strictObject({ ...axis, of: z.string().optional(), per: z.string().optional() }),
  where: filter.optional(),
  methods: z.array(z.string()).optional(),
  curves: z.array(z.strictObject({ label: z.string(), formula: z.string(), method: z.string().optional() })).optional(),
  given: z.record(z.string(), z.number()).optional(),
  fit: z.string().optional(),
  worst: z.record(z.string(), text).optional(),
});
const figures = z.array(
  z.strictObject({
    name: fileName,
    title: z.string(),
    caption: z.string().optional(),
    shareY: z.boolean().optional(),
    panels: z.array(panel).min(1),
  }),
);

const design = z.strictObject({
  instances: z.array(grid).min(1),
  methods: z.array(z.union([text, entry, method], "a name, a method or { method, … }")).min(1),
  metrics: z.array(z.union([text, z.strictObject({ name: text, measure: code })], "a metric")).min(1),
  trials: z.int().min(1),
  figures: figures.optional(),
});
const experiment = design.extend({
  version: z.literal(FORMAT_VERSION).optional(),
  title: z.string(),
  full: design.partial().optional(),
  fullMinutes: z.number().positive().optional(),
});

const manifest = z.object({
  format: z.literal(RESULTS_FORMAT, `${RESULTS_FORMAT}, the format that this version reads`),
  name: z.string(),
  title: z.string(),
  packageVersion: z.string(),
  seed: z.string(),
  full: z.boolean(),
  configuration: z.object({
    points: z.array(z.object({ family: z.string(), parameters: z.record(z.string(), value) })),
    methods: z.array(
      z.object({
        label: z.string(),
        legend: z.string().optional(),
        bold: z.boolean().optional(),
        method: z.string(),
        options,
        only: filter.optional(),
      }),
    ),
    metrics: z.array(z.string()),
    trials: z.int(),
  }),
  figures,
  failures: z.array(
    z.object({ family: z.string(), parameters: z.record(z.string(), value), method: z.string(), error: z.string() }),
  ),
});

/** `place` is the file's name, for messages. */
export function checkExperiment(place: string, given: unknown): Experiment {
  checkJson(place, given, experiment);
  return given as Experiment;
}

export function checkManifest(place: string, given: unknown): Manifest {
  checkJson(place, given, manifest);
  return given as Manifest;
}
