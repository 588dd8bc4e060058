// A mixed-integer model from an MPS or LP file.
import type { Model } from "../../lp/model.js";
import { InputError } from "../../problem/errors.js";
import { type PointOptions, readPoint } from "../matrices/point.js";
import { ANY_NUMBER } from "../tables/columns.js";
import type { Input } from "../text/options.js";
import { extensionOf, linesOf, readSource, type Source } from "../text/source.js";
import { parseLp } from "./lp.js";
import type { ModelReadOptions } from "./model-draft.js";
import { parseMps } from "./mps.js";

export function readModel(input: Input, options: ModelReadOptions = {}): Model {
  return parseModel(readSource(input, options), options);
}

/** A value for each of a model's variables: from a solution file, a table or JSON. */
export function readModelPoint(
  input: Input | number,
  { names }: Model,
  options: Omit<PointOptions, "n" | "names"> = {},
): Float64Array {
  return readPoint(input, { requirement: ANY_NUMBER, ...options, n: names.length, names });
}

export function parseModel(source: Source, options: ModelReadOptions): Model {
  const composed = { ...source, text: source.text.normalize() };
  const { maximise, minimise } = options;
  if (maximise && minimise) throw new InputError("maximise and minimise are both given; expected at most one");
  const model = (modelFormatOf(source) === "mps" ? parseMps : parseLp)(composed, options);
  return maximise || minimise ? { ...model, maximise: !minimise } : model;
}

/** By the file's name, or failing that by how it starts. */
export function modelFormatOf({ name, text }: Source): "mps" | "lp" | undefined {
  const extension = extensionOf(name);
  if (extension === "mps" || extension === "lp") return extension;
  if (["csv", "tsv", "mtx", "json"].includes(extension)) return undefined;
  if (/^ROWS[ \t]*$/m.test(text) && /^COLUMNS[ \t]*$/m.test(text)) return "mps";
  for (const [line] of linesOf(text)) {
    if (line[0] !== "\\") return /^(?:min|max)(?:imi[sz]e)?(?:$|\s+\S+:)/i.test(line) ? "lp" : undefined;
  }
  return undefined;
}
