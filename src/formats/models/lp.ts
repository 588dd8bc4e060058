// CPLEX's LP format. HiGHS has a reader too, but it aborts on a syntax error and drops a constant left of the sense.
import type { Model } from "../../lp/model.js";
import { InputError, unexpected } from "../../problem/errors.js";
import { fieldNumber } from "../text/numbers.js";
import type { ReadOptions } from "../text/options.js";
import type { Source } from "../text/source.js";
import { type Tokens, tokensOf } from "./lp-tokens.js";
import { boundNumber, decimalSum, ModelDraft, unsupported } from "./model-draft.js";

interface Sum {
  readonly terms: Map<number, number>;
  constant: number;
}

type Reader = (tokens: Tokens, draft: ModelDraft) => void;

const READERS: Readonly<Record<string, Reader>> = {
  constraints: readConstraint,
  bounds: readBound,
  generals: (tokens, draft) => {
    draft.integer[readVariable(tokens, draft)] = true;
  },
  binaries: (tokens, draft) => {
    const i = readVariable(tokens, draft);
    draft.integer[i] = true;
    draft.lower[i] = Math.max(0, draft.lower[i]);
    draft.upper[i] = Math.min(1, draft.upper[i]);
  },
};

export function parseLp(source: Source, options: ReadOptions = {}): Model {
  const { name } = source;
  const tokens = tokensOf(source, options);
  const draft = new ModelDraft(name);
  readObjective(tokens, draft);
  for (let section = tokens.take(); section.text !== "end"; section = tokens.take()) {
    const place = `${name}, line ${section.line}`;
    if (section.text === "eof") throw new InputError(`${name} has no End at its end, so it may have been cut short`);
    if (section.text.endsWith("imize")) throw unsupported(place, "a second objective");
    while (tokens.peek().kind !== "section") {
      if (!READERS[section.text]) throw unsupported(place, section.text);
      READERS[section.text](tokens, draft);
    }
  }
  if (tokens.peek().text !== "eof") throw tokens.refuse("nothing after End");
  return draft.finish();
}

function readObjective(tokens: Tokens, draft: ModelDraft): void {
  const { kind, text } = tokens.peek();
  if (kind !== "section" || !text.endsWith("imize"))
    throw tokens.refuse("Minimize or Maximize, as in CPLEX's LP format");
  draft.maximise = tokens.take().text === "maximize";
  if (tokens.peek().kind === "label") tokens.take();
  if (tokens.peek().kind === "section") return;
  const { terms, constant } = readSum(tokens, draft);
  if (!Number.isFinite(constant))
    throw unexpected(`${draft.name}: the objective's constant`, constant, "a finite number");
  if (tokens.peek().kind !== "section") throw tokens.refuse("+, - or Subject To");
  for (const [i, cost] of terms) draft.costs[i] = cost;
  draft.offset = constant;
}

/** "name: sum <= 4", "name: 1 <= sum <= 4" or "name: 1 <= sum". */
function readConstraint(tokens: Tokens, draft: ModelDraft): void {
  const name = tokens.peek().kind === "label" ? tokens.take().text : `R${draft.rows.length + 1}`;
  const row = { name, min: -Infinity, max: Infinity };
  const limit = (sense: string, value: number): void => {
    if (sense !== "<") row.min = decimalSum(value, -sum.constant);
    if (sense !== ">") row.max = decimalSum(value, -sum.constant);
  };
  let sum = tokens.peek().kind === "sense" ? { terms: new Map(), constant: 0 } : readSum(tokens, draft);
  let sense = readSense(tokens);
  if (sum.terms.size > 0) limit(sense, readLimit(tokens));
  else {
    const left = sum.constant;
    sum = readSum(tokens, draft, true);
    sense = flip(sense);
    limit(sense, left);
    if (tokens.peek().kind === "sense") {
      if (sense === "=" || tokens.peek().text !== flip(sense)) throw tokens.refuse("the same sense twice in a range");
      limit(tokens.take().text, readLimit(tokens));
    }
  }
  const j = draft.addRow(row);
  for (const [i, coefficient] of sum.terms) draft.entries.add(j, i, coefficient);
}

/** "x free", "x <= 4", "1 <= x" or "1 <= x <= 4". */
function readBound(tokens: Tokens, draft: ModelDraft): void {
  const left = tokens.peek().kind === "name" ? undefined : { value: readNumber(tokens), sense: readSense(tokens) };
  const i = readVariable(tokens, draft);
  const limit = (sense: string, value: number): void => {
    if (sense !== "<") draft.lower[i] = value;
    if (sense !== ">") draft.upper[i] = value;
  };
  if (left) limit(flip(left.sense), left.value);
  if (!left && tokens.peek().text.toLowerCase() === "free") {
    tokens.take();
    [draft.lower[i], draft.upper[i]] = [-Infinity, Infinity];
  } else if (!left || tokens.peek().kind === "sense") limit(readSense(tokens), readNumber(tokens));
}

/** Terms with signs between them. A variable that comes twice has its coefficients added. */
function readSum(tokens: Tokens, draft: ModelDraft, mayEndLine: boolean = false): Sum {
  const sum: Sum = { terms: new Map(), constant: 0 };
  for (let more = true; more; ) {
    const sign = readSigns(tokens);
    const { kind, text, line } = tokens.peek();
    if (kind === "other" && text.startsWith("[")) throw unsupported(`${draft.name}, line ${line}`, "a quadratic term");
    if (kind !== "number" && kind !== "name") throw tokens.refuse("a number or a variable");
    if (kind === "number") tokens.take();
    const ended = (): boolean => mayEndLine && sum.terms.size === 0 && tokens.peek().line > line;
    if (tokens.peek().kind === "name" && !ended()) {
      const coefficient = kind === "number" ? fieldNumber(text) : 1;
      const i = readVariable(tokens, draft);
      const total = decimalSum(sum.terms.get(i) ?? 0, sign * coefficient);
      if (!Number.isFinite(total))
        throw unexpected(`${draft.name}, line ${line}: a coefficient`, text, "a finite number");
      sum.terms.set(i, total);
    } else sum.constant = decimalSum(sum.constant, sign * boundNumber(text));
    more = tokens.peek().kind === "sign" && !ended();
  }
  return sum;
}

/** A right-hand side ends its constraint, so "x >= 2 y" is an error and not the start of another. */
function readLimit(tokens: Tokens): number {
  const { line } = tokens.peek();
  const value = readNumber(tokens);
  const next = tokens.peek();
  if (next.line === line && next.kind !== "label" && next.kind !== "section") {
    throw tokens.refuse("the end of the line, with one number right of the sense and a point for decimals");
  }
  return value;
}

function readNumber(tokens: Tokens): number {
  const sign = readSigns(tokens);
  const { kind, text } = tokens.peek();
  if (kind !== "number" || Number.isNaN(boundNumber(text))) throw tokens.refuse("a number");
  return sign * boundNumber(tokens.take().text) + 0;
}

function readSigns(tokens: Tokens): number {
  let sign = 1;
  while (tokens.peek().kind === "sign") if (tokens.take().text === "-") sign = -sign;
  return sign;
}

function readSense(tokens: Tokens): string {
  if (tokens.peek().kind !== "sense") throw tokens.refuse("+, -, <=, >= or =");
  return tokens.take().text;
}

function readVariable(tokens: Tokens, draft: ModelDraft): number {
  if (tokens.peek().kind !== "name") throw tokens.refuse("a variable");
  return draft.variable(tokens.take().text);
}

function flip(sense: string): string {
  return sense === "<" ? ">" : sense === ">" ? "<" : "=";
}
