// A whole problem as JSON: the arguments of `round`, with the matroid written out as data.
import type { ZodType } from "zod";
import {
  graphicMatroid,
  laminarMatroid,
  linearMatroid,
  partitionMatroid,
  uniformMatroid,
} from "../../matroids/index.js";
import type { Polytope } from "../../problem/polytope.js";
import type { Row } from "../../problem/problem.js";
import { checkJson, FORMAT_VERSION, numberSchema, parseJson } from "../text/json.js";
import { zod } from "../text/libraries.js";
import type { Source } from "../text/source.js";

/** The arguments of each matroid's constructor, but for n. */
export type MatroidData =
  | { readonly kind: "uniform"; readonly rank: number }
  | { readonly kind: "partition"; readonly blocks: number[][]; readonly capacities: number[] }
  | { readonly kind: "laminar"; readonly sets: { indices: number[]; max: number }[] }
  | { readonly kind: "graphic"; readonly vertexCount: number; readonly edges: [number, number][] }
  | { readonly kind: "linear"; readonly vectors: number[][] };

export interface ProblemData {
  readonly y?: number[];
  readonly names?: string[];
  readonly rows: (Row & { readonly name?: string })[];
  readonly matroid?: MatroidData;
  readonly costs?: number[];
  readonly exact?: number[];
  readonly tolerances?: number[];
}

export function parseProblemData(source: Source): ProblemData {
  const { z } = zod();
  const numbers = z.array(numberSchema());
  const indices = z.array(z.int().min(0));
  const sparse = z.strictObject({
    name: z.string().optional(),
    indices,
    coefficients: numbers.optional(),
    min: numberSchema().optional(),
    max: numberSchema().optional(),
  });
  const schema = z.strictObject({
    version: z.literal(FORMAT_VERSION).optional(),
    y: numbers.optional(),
    names: z.array(z.string()).optional(),
    rows: z.array(z.union([numbers, sparse], "an array of numbers, or { indices, … }")),
    matroid: matroidSchema().optional(),
    costs: numbers.optional(),
    exact: indices.optional(),
    tolerances: z.array(z.union([z.literal("Infinity").transform(Number), numberSchema()], "a number")).optional(),
  });
  return checkJson(source.name, parseJson(source), schema);
}

function matroidSchema(): ZodType<MatroidData> {
  const { z } = zod();
  const whole = z.int().min(0);
  const wholes = z.array(whole);
  const sets = z.array(z.strictObject({ indices: wholes, max: whole }));
  return z.discriminatedUnion(
    "kind",
    [
      z.strictObject({ kind: z.literal("uniform"), rank: whole }),
      z.strictObject({ kind: z.literal("partition"), blocks: z.array(wholes), capacities: wholes }),
      z.strictObject({ kind: z.literal("laminar"), sets }),
      z.strictObject({ kind: z.literal("graphic"), vertexCount: whole, edges: z.array(z.tuple([whole, whole])) }),
      z.strictObject({ kind: z.literal("linear"), vectors: z.array(z.array(numberSchema())) }),
    ],
    { error: ({ code }) => (code === "invalid_union" ? "uniform, partition, laminar, graphic or linear" : undefined) },
  );
}

export function buildMatroid(data: MatroidData, n: number): Polytope {
  switch (data.kind) {
    case "uniform":
      return uniformMatroid(n, data.rank);
    case "partition":
      return partitionMatroid(data.blocks, data.capacities);
    case "laminar":
      return laminarMatroid(n, data.sets);
    case "graphic":
      return graphicMatroid(data.vertexCount, data.edges);
    case "linear":
      return linearMatroid(data.vectors);
  }
}
