// Starts tslab for Jupyter (kernels/tslab/kernel.json points here), with two of its faults mended.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(createRequire(import.meta.url).resolve("tslab"));
const { Publisher } = require("zeromq");

// tslab does not wait for one message to leave before it sends the next, and loses all output after some 500 in a row.
const { bind, send } = Publisher.prototype;
let queue: Promise<unknown> = Promise.resolve();
Object.defineProperties(Publisher.prototype, {
  bind: {
    value(this: { sendHighWaterMark: number }, address: string): Promise<void> {
      this.sendHighWaterMark = 0;
      return bind.call(this, address);
    },
  },
  send: {
    value(this: { closed: boolean }, message: unknown): Promise<unknown> {
      queue = queue
        .then(() => this.closed || send.call(this, message))
        // Not to the console, whose output would come back here.
        .catch((error: unknown) => writeSync(2, `The kernel lost a message: ${error}\n`));
      return queue;
    },
  },
});

/** Writes `{ y }` as `{ y: y }`. */
function spellOutShorthands(code: string): string {
  const ts = require("@tslab/typescript-for-tslab");
  let result = "";
  let done = 0;
  const visit = (node: { getStart(): number; name: { text: string } }): void => {
    if (ts.isShorthandPropertyAssignment(node)) {
      result += `${code.slice(done, node.getStart())}${node.name.text}: `;
      done = node.getStart();
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", code, ts.ScriptTarget.Latest, true));
  return result + code.slice(done);
}

// tslab finds an earlier cell's variable anywhere but in a shorthand property, so `round({ y, rows })` would fail.
const converters = require("./converter.js");
const { createConverter } = converters;
converters.createConverter = (options: unknown): object => {
  const converter = createConverter(options);
  const convert = (declarations: string, code: string): unknown => {
    const converted = converter.convert(declarations, spellOutShorthands(code));
    // An error's column must be the one that the user sees.
    return converted.diagnostics.length > 0 ? converter.convert(declarations, code) : converted;
  };
  return { ...converter, convert };
};

require("./main.js").startKernel({ configPath: process.argv[2], enableFindLocal: false });
