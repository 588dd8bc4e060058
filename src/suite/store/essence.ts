// An experiment's module without what no trial can depend on: titles, labels, figures and the number of trials.
// A method may call anything in its file, so all the rest stays. In doubt a part stays, which at worst recomputes.
import { createRequire } from "node:module";

/** A node of Babel's syntax tree. */
// biome-ignore lint/suspicious/noExplicitAny: the tree is walked by the names of its fields, whatever the node's type.
type Node = { type: string; [field: string]: any };

export interface Essence {
  /** The same for two files whose trials do the same. */
  readonly text: string;
  /** Whether the methods are listed one by one, so that each is known by its place, whatever its label. */
  readonly listsMethods: boolean;
}

/** The fields that only present results, or that a trial's key holds by value. */
const OF_EXPERIMENT = ["title", "trials", "figures", "fullMinutes", "version"];
const OF_ENTRY = ["label", "legend", "bold", "only", "vary"];

const LAYOUT = new Set(["start", "end", "loc", "extra", "leadingComments", "trailingComments", "innerComments"]);
const WRAPPER = /^(TSAs|TSSatisfies|TSNonNull|Parenthesized)Expression$/;
const FUNCTION = /Function(Expression|Declaration)$|^ObjectMethod$/;
const EFFECT = /^(Assignment|Update|Await|Yield|New|TaggedTemplate|Import|Class)/;
/** Methods of the language's own arrays and strings that change nothing. */
const HARMLESS = ["map", "flatMap", "flat", "filter", "slice", "concat", "join", "toFixed", "toUpperCase"];

export function essenceOf(source: string): Essence {
  const whole = { text: source, listsMethods: false };
  let program: Node;
  try {
    const { parse } = createRequire(import.meta.url)("@babel/parser");
    program = parse(source, { sourceType: "module", plugins: ["typescript"] }).program;
  } catch (error) {
    if (error instanceof SyntaxError) return whole;
    throw error;
  }
  const file = scopeOf(program);
  const exported = program.body.find(({ type }: Node) => type === "ExportDefaultDeclaration");
  const design = file.resolve(exported?.declaration);
  if (!isPlain(design) || file.uses.has("eval")) return whole;

  const full = file.resolve(fieldOf(design, "full"));
  const listed = [design, ...(isPlain(full) ? [full] : [])].map((each) => trimDesign(each, file));
  if (full?.properties?.length === 0) trim(design, ["full"], file);
  dropUnused(program, file);
  const text = JSON.stringify(program, (field, value) => (LAYOUT.has(field) ? undefined : value));
  return { text, listsMethods: listed.every(Boolean) && (!full || isPlain(full)) };
}

/** Gives whether its methods are listed one by one. */
function trimDesign(design: Node, file: Scope): boolean {
  trim(design, OF_EXPERIMENT, file);
  const [instances, methods] = ["instances", "methods"].map((name) => file.resolve(fieldOf(design, name)));
  // Our own families and methods, given by name and plain values, are in their trials' keys and nobody else's.
  const isOurs = (item: Node, field: string): boolean =>
    (isPlain(item) ? fieldOf(item, field) : item)?.type === "StringLiteral" && isData(item);
  if (instances?.type === "ArrayExpression") {
    instances.elements = instances.elements.filter((grid: Node) => !isOurs(grid, "family"));
  }
  if (methods?.type !== "ArrayExpression") return methods === undefined;
  methods.elements = methods.elements.flatMap((element: Node) => {
    const entry = file.resolve(element);
    if (!isPlain(entry) || !fieldOf(entry, "method")) return isOurs(element, "method") ? [] : [element];
    trim(entry, OF_ENTRY, file);
    if (isOurs(entry, "method")) return [];
    return entry.properties.length === 1 ? [fieldOf(entry, "method")] : [element];
  });
  return methods.elements.every((element: Node) => element?.type !== "SpreadElement");
}

function trim(object: Node, names: readonly string[], file: Scope): void {
  object.properties = object.properties.filter(
    (field: Node) => !(names.includes(nameOf(field)) && file.isInert(field)),
  );
}

/** Removes each constant and function that nothing uses any longer, if making it has no effect. */
function dropUnused(program: Node, file: Scope): void {
  const used = countUses(program);
  const isUnused = (statement: Node): boolean => {
    const names = declarationsIn(statement).map(([name]) => name);
    return names.length > 0 && names.every((name) => used.get(name) === 1) && file.isInert(statement);
  };
  if (!program.body.some(isUnused)) return;
  program.body = program.body.filter((statement: Node) => !isUnused(statement));
  dropUnused(program, file);
}

interface Scope {
  /** How often each name is written, its declaration included. */
  readonly uses: ReadonlyMap<string, number>;
  /** The expression itself, or for a constant that is used only here, its value. */
  resolve(node: Node | undefined): Node | undefined;
  /** Whether evaluating it certainly changes nothing. */
  isInert(node: Node): boolean;
}

function scopeOf(program: Node): Scope {
  const uses = countUses(program);
  const values = new Map<string, Node>(program.body.flatMap(declarationsIn));
  // Imports, variables and the like: what they hold cannot be seen from here.
  const opaque = new Set<string>(
    program.body
      .filter((statement: Node) => declarationsIn(statement).length === 0)
      .flatMap((statement: Node) => {
        const { specifiers, declarations, id } = statement.declaration ?? statement;
        const parts: Node[] = specifiers ?? declarations?.map((each: Node) => each.id) ?? (id ? [id] : []);
        return parts.flatMap((part) => [...countUses(part).keys()]);
      }),
  );
  const resolve = (node: Node | undefined): Node | undefined => {
    if (node && WRAPPER.test(node.type)) return resolve(node.expression);
    const value = node?.type === "Identifier" && uses.get(node.name) === 2 && values.get(node.name);
    return value ? resolve(value) : node;
  };
  // Within a call, any function that it can reach may run.
  const inert = (node: Node, inCall: boolean, seen: ReadonlySet<string>): boolean => {
    if (FUNCTION.test(node.type) && !inCall) return !node.computed;
    if (EFFECT.test(node.type) || node.operator === "delete") return false;
    if (node.type === "Identifier" && inCall && !seen.has(node.name)) {
      const value = values.get(node.name);
      return value ? inert(value, true, new Set([...seen, node.name])) : !opaque.has(node.name);
    }
    const isCall = node.type.endsWith("CallExpression");
    if (isCall) {
      const { name, object, property, computed } = node.callee;
      const isHarmless = !computed && HARMLESS.includes(property?.name);
      const isMath = object?.name === "Math" && property.name !== "random";
      if (!(values.has(name) || name === "String" || isHarmless || isMath)) return false;
    }
    return childrenOf(node).every((child) => inert(child, inCall || isCall, seen));
  };
  return { uses, resolve, isInert: (node) => inert(node, false, new Set()) };
}

/** The names and values of a statement that is a function, or simple constants, and is not exported. */
function declarationsIn(statement: Node): [string, Node][] {
  if (statement.type === "FunctionDeclaration") return [[statement.id.name, statement.body]];
  const parts: Node[] = statement.kind === "const" ? statement.declarations : [];
  return parts.every(({ id, init }) => id.type === "Identifier" && init)
    ? parts.map(({ id, init }) => [id.name, init])
    : [];
}

function countUses(node: Node, counts: Map<string, number> = new Map()): Map<string, number> {
  if (node.type === "Identifier") counts.set(node.name, (counts.get(node.name) ?? 0) + 1);
  for (const child of childrenOf(node)) countUses(child, counts);
  return counts;
}

/** Its parts, but for the name of a field, which is no variable. */
function childrenOf(node: Node): Node[] {
  return Object.entries(node)
    .filter(([field]) => !LAYOUT.has(field) && (node.computed || (field !== "key" && field !== "property")))
    .flatMap(([, value]) => value)
    .filter((value) => typeof value?.type === "string");
}

/** An object whose fields are all written out by name. */
function isPlain(node: Node | undefined): node is Node & { properties: Node[] } {
  return (
    node?.type === "ObjectExpression" &&
    node.properties.every(({ type, computed }: Node) => type === "ObjectProperty" && !computed)
  );
}

function isData(node: Node): boolean {
  return /Literal$|^(Object|Array|Unary)Expression$|^ObjectProperty$/.test(node.type) && childrenOf(node).every(isData);
}

function nameOf({ key }: Node): string {
  return key.name ?? key.value;
}

function fieldOf(object: Node, name: string): Node | undefined {
  return object.properties.findLast((field: Node) => nameOf(field) === name)?.value;
}
