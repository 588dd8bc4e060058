// Starts tslab for Jupyter (kernels/tslab/kernel.json points here), and keeps it from losing output.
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

require("./main.js").startKernel({ configPath: process.argv[2], enableFindLocal: false });
