// MPS, free or fixed. HiGHS has a reader too, but it takes "1,5" for 1 and "abc" for 0, and names no line.
import type { Model } from "../../lp/model.js";
import { checkChoice } from "../../problem/checks.js";
import { InputError, show, unexpected } from "../../problem/errors.js";
import { fieldNumber } from "../text/numbers.js";
import { warn } from "../text/options.js";
import { linesOf, type Source } from "../text/source.js";
import { boundNumber, decimalSum, ModelDraft, type ModelReadOptions, unsupported } from "./model-draft.js";

/** In place of a row's number: the objective, and a further row of type N, which bounds nothing. */
const OBJECTIVE = -1;
const FREE = -2;

const FIXED_FIELDS = [1, 4, 14, 24, 39, 49, 61];

const MARKER = /^['"‘]?MARKER['"’]?$/i;
const GLPK_HEADER = /^\* Format: +(?:Fixed|Free) MPS/m;

const BEYOND_US: Readonly<Record<string, string>> = {
  SOS: "special ordered sets",
  SETS: "special ordered sets",
  QUADOBJ: "a quadratic objective",
  QMATRIX: "a quadratic objective",
  QSECTION: "a quadratic section",
  QCMATRIX: "a quadratic row",
  CSECTION: "a cone",
  INDICATORS: "indicator constraints",
  GENCONS: "general constraints",
};

interface State {
  readonly draft: ModelDraft;
  readonly rowNumbers: Map<string, number>;
  readonly rowTypes: string[];
  /** The rows that the current column has had, or the current section. */
  readonly seen: Set<string>;
  /** Integer variables with no bound so far. Those that stay so are binary. */
  readonly unbounded: Set<number>;
  readonly ranges: Map<number, number>;
  readonly warnings: string[];
  objective?: string;
  /** The names of the section's first set of values, and of its latest. */
  set?: string;
  latestSet?: string;
  hasSense?: boolean;
  inIntegers: boolean;
  line: number;
}

type Reader = (state: State, fields: string[]) => void;

const READERS: Readonly<Record<string, Reader>> = {
  NAME: () => undefined,
  OBJSENSE: (state, [sense]) => {
    state.hasSense = true;
    const senses = ["MAX", "MAXIMIZE", "MAXIMISE", "MIN", "MINIMIZE", "MINIMISE"];
    state.draft.maximise = checkChoice(sense?.toUpperCase(), place(state), senses).startsWith("MAX");
  },
  OBJNAME: (state, [name]) => {
    state.objective = name;
  },
  ROWS: readRow,
  COLUMNS: readColumn,
  RHS: (state, fields) => readValues(state, fields, setRightSide),
  RANGES: (state, fields) => readValues(state, fields, ({ ranges }, j, value) => j >= 0 && ranges.set(j, value)),
  BOUNDS: readBound,
};

export function parseMps(source: Source, options: ModelReadOptions): Model {
  const attempts = [false, true].map((fixed) => ({
    fixed,
    state: startState(source.name),
    error: undefined as unknown,
  }));
  // Only a name with a space in it needs the fixed columns. If both readings fail, the one that got further is right.
  for (const attempt of attempts) {
    try {
      const model = read(source, attempt.state, attempt.fixed);
      for (const message of new Set(attempt.state.warnings)) warn(options, message);
      if (GLPK_HEADER.test(source.text)) warnOfGlpk(attempt.state, options);
      return model;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      attempt.error = error;
    }
  }
  throw attempts[attempts[1].state.line > attempts[0].state.line ? 1 : 0].error;
}

/** What GLPK means by a file of its own, and other programs cannot know. */
function warnOfGlpk({ draft: { name, offset }, hasSense }: State, options: ModelReadOptions): void {
  if (!hasSense && !options.maximise && !options.minimise) {
    warn(options, `GLPK left the sense out of ${name}, so it is minimised; say --maximise or --minimise`);
  }
  if (offset !== 0)
    warn(options, `${name}: the objective's constant is read as ${offset}; GLPK reads it as ${-offset}`);
}

function startState(name: string): State {
  const lists = { rowTypes: [], warnings: [], seen: new Set<string>(), unbounded: new Set<number>() };
  return {
    draft: new ModelDraft(name),
    rowNumbers: new Map(),
    ranges: new Map(),
    ...lists,
    inIntegers: false,
    line: 0,
  };
}

function read({ name, text }: Source, state: State, fixed: boolean): Model {
  const untrimmed = fixed || /^[ \t]+\*/m.test(text) ? text.split("\n") : [];
  let section: string | undefined;
  for (const [line, number] of linesOf(text)) {
    state.line = number;
    if (line[0] === "*" && !isStarredName(section, untrimmed[number - 1])) {
      if (!/^\*SENSE: ?Max/i.test(line)) continue;
      state.draft.maximise = state.hasSense = true;
      state.warnings.push(`${place(state)} is a comment that says to maximise, and it is obeyed`);
    } else if (section === "ENDATA") {
      state.warnings.push(`${place(state)} comes after ENDATA, and is not read`);
      break;
    } else {
      const words = withoutComment(state, section, line.split(/\s+/, 8));
      if (words.length === 0) continue;
      const word = words[0].toUpperCase();
      const opens = words.length === 1 || (state.rowNumbers.size === 0 && /^(?:NAME|OBJSENSE|OBJNAME)$/.test(word));
      if (Object.hasOwn(BEYOND_US, word) && (opens || word.endsWith("SECTION") || word === "QCMATRIX")) {
        throw unsupported(place(state), BEYOND_US[word]);
      }
      if (opens && (word === "ENDATA" || Object.hasOwn(READERS, word))) {
        [section, state.set, state.latestSet] = [word, undefined, undefined];
        state.seen.clear();
        if (words.length > 1) READERS[word](state, words.slice(1));
      } else if (section === undefined || section === "NAME") throw unexpected(place(state), line, "NAME or ROWS");
      else READERS[section](state, fixed ? fixedFields(state, untrimmed[number - 1]) : words);
    }
  }
  if (section !== "ENDATA") throw new InputError(`${name} has no ENDATA at its end, so it may have been cut short`);
  return finish(state);
}

/** Only a star in column 1 starts a comment. Further in, where a line may open with a name, it is part of that name. */
function isStarredName(section: string | undefined, line: string = ""): boolean {
  return ["COLUMNS", "RHS", "RANGES"].includes(section ?? "") && /^\s+\*+[^*\s]/.test(line);
}

/** A dollar sign starts a comment, unless it starts a name that is being declared or has been. */
function withoutComment({ rowNumbers, draft }: State, section: string | undefined, words: string[]): string[] {
  const declared = section === "ROWS" || section === "BOUNDS" ? 1 : 0;
  const isName = (word: string, k: number): boolean =>
    (k === declared && word !== "$") || rowNumbers.has(word) || draft.variables.numbers.has(word);
  const start = words.findIndex((word, k) => word[0] === "$" && !isName(word, k));
  return start < 0 ? words : words.slice(0, start);
}

function fixedFields(state: State, whole: string): string[] {
  const opensComment = (k: number): boolean =>
    whole[FIXED_FIELDS[k]] === "$" && !state.rowNumbers.has(whole.slice(FIXED_FIELDS[k], FIXED_FIELDS[k + 1]).trim());
  const line = whole.slice(0, FIXED_FIELDS[[2, 4].find(opensComment) ?? -1]);
  const fields = FIXED_FIELDS.slice(1).map((end, k) => line.slice(FIXED_FIELDS[k], end).trim());
  const aligned = FIXED_FIELDS.every((start) => !/\S/.test(line.charAt(start === 61 ? start : start - 1)));
  if (!aligned)
    throw unexpected(place(state), line.trim(), "fields in the columns of fixed MPS, as some names have spaces");
  return fields.filter(Boolean);
}

function place({ draft, line }: State): string {
  return `${draft.name}, line ${line}`;
}

function readRow(state: State, fields: string[]): void {
  if (fields.length !== 2) throw unexpected(place(state), fields.join(" "), "a row's type and its name");
  const type = checkChoice(fields[0].toUpperCase(), `${place(state)}: the type`, ["N", "L", "G", "E"]);
  const name = fields[1];
  if (state.rowNumbers.has(name)) throw new InputError(`${place(state)} repeats the row ${show(name)}`);
  if (type === "N") {
    state.objective ??= name;
    state.rowNumbers.set(name, name === state.objective ? OBJECTIVE : FREE);
  } else {
    state.rowNumbers.set(name, state.draft.addRow({ name, min: 0, max: 0 }));
    state.rowTypes.push(type);
  }
}

function readColumn(state: State, fields: string[]): void {
  const { draft } = state;
  // A line that leaves its name blank continues the column.
  const latest = draft.variables.names.at(-1);
  const isBlank = fields.length % 2 === 0 && (MARKER.test(fields[0]) || (latest && state.rowNumbers.has(fields[0])));
  const [name, ...pairs] = isBlank ? [latest ?? "", ...fields] : fields;
  if (MARKER.test(pairs[0]) && !state.rowNumbers.has(pairs[0])) {
    const marker = pairs[1]?.replace(/\W/g, "").toUpperCase();
    state.inIntegers = checkChoice(marker, `${place(state)}: the marker`, ["INTORG", "INTEND"]) === "INTORG";
    return;
  }
  if (name !== latest) {
    if (draft.variables.numbers.has(name)) {
      throw new InputError(`${place(state)} returns to the column ${show(name)}; expected its lines together`);
    }
    state.seen.clear();
  }
  const i = draft.variable(name);
  draft.integer[i] = state.inIntegers;
  if (state.inIntegers) state.unbounded.add(i);
  for (const [j, value] of rowValues(state, pairs, fieldNumber)) {
    if (j === OBJECTIVE) draft.costs[i] = value;
    else if (j !== FREE) draft.entries.add(j, i, value);
  }
}

/** One or two pairs of a row and a value. */
function rowValues(state: State, pairs: string[], parse: (text: string) => number): [number, number][] {
  if (pairs.length !== 2 && pairs.length !== 4) {
    throw new InputError(`${place(state)} does not end in one or two pairs of a row and a value`);
  }
  return (pairs.length === 2 ? [0] : [0, 2]).map((k) => {
    const [j, value] = [state.rowNumbers.get(pairs[k]), parse(pairs[k + 1])];
    if (j === undefined) throw unexpected(`${place(state)}: the row`, pairs[k], "a name from ROWS");
    if (Number.isNaN(value)) throw unexpected(`${place(state)}: the value`, pairs[k + 1], "a number such as 1.5");
    if (state.seen.has(pairs[k])) throw new InputError(`${place(state)} has a second value for ${show(pairs[k])}`);
    state.seen.add(pairs[k]);
    return [j, value];
  });
}

/** A file may hold several named sets of right-hand sides, ranges or bounds. The first is the model's. A blank continues one. */
function inFirstSet(state: State, set: string = state.latestSet ?? ""): boolean {
  state.latestSet = set;
  state.set ??= set;
  if (set !== state.set)
    state.warnings.push(`${state.draft.name}: the set ${show(set)} is not the first, and is not read`);
  return set === state.set;
}

function readValues(state: State, fields: string[], store: (state: State, j: number, value: number) => void): void {
  if (fields.length > 1 && !inFirstSet(state, fields.length % 2 === 1 ? fields.shift() : undefined)) return;
  for (const [j, value] of rowValues(state, fields, boundNumber)) store(state, j, value);
}

function setRightSide(state: State, j: number, value: number): void {
  if (j >= 0) state.draft.rows[j].min = state.draft.rows[j].max = value;
  if (j !== OBJECTIVE) return;
  if (!Number.isFinite(value)) throw unexpected(`${place(state)}: the objective's constant`, value, "a finite number");
  state.draft.offset = 0 - value;
}

function readBound(state: State, [first, ...fields]: string[]): void {
  const { draft } = state;
  if (/^S[CI]$/i.test(first)) throw unsupported(place(state), "a semi-continuous variable");
  const types = ["UP", "LO", "FX", "LI", "UI", "FR", "MI", "PL", "BV"];
  const type = checkChoice(first?.toUpperCase(), `${place(state)}: the type`, types);
  const needsValue = types.indexOf(type) < 5;
  const hasSet = fields.length > 2 || (fields.length === 2 && !needsValue && draft.variables.numbers.has(fields[1]));
  if (!inFirstSet(state, hasSet ? fields.shift() : undefined)) return;
  const [i, value] = [draft.variables.numbers.get(fields[0]), boundNumber(fields[1] ?? "")];
  if (i === undefined) throw unexpected(`${place(state)}: the column`, fields[0], "a name from COLUMNS");
  if ((needsValue && Number.isNaN(value)) || fields.length > 2) {
    throw unexpected(`${place(state)}: the value`, fields.slice(1).join(" "), "a number such as 1.5");
  }
  const lower = { LO: value, LI: value, FX: value, FR: -Infinity, MI: -Infinity, BV: 0 }[type];
  const upper = { UP: value, UI: value, FX: value, FR: Infinity, PL: Infinity, BV: 1 }[type];
  draft.lower[i] = lower ?? draft.lower[i];
  draft.upper[i] = upper ?? draft.upper[i];
  draft.integer[i] ||= ["LI", "UI", "BV"].includes(type);
  state.unbounded.delete(i);
}

/** Opens each inequality's free side, as far as its range says. */
function finish({ draft, rowTypes, ranges, unbounded }: State): Model {
  for (const i of unbounded) draft.upper[i] = 1;
  for (const [j, row] of draft.rows.entries()) {
    const range = ranges.get(j) ?? (rowTypes[j] === "E" ? 0 : Infinity);
    const down = rowTypes[j] === "L" || (rowTypes[j] === "E" && range < 0);
    const width = Math.abs(range);
    if (down) row.min = width < Infinity ? decimalSum(row.max, -width) : -Infinity;
    else row.max = width < Infinity ? decimalSum(row.min, width) : Infinity;
  }
  return draft.finish();
}
