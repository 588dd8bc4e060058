#!/usr/bin/env node
// `dround`: runs a command in this process or, if it may fill the heap, in a second one.
import { followWatcher, mayFillHeap, outOfMemoryMessage, runWatched } from "./memory.js";

// A reader that has seen enough, such as `head`, closes the pipe.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

// The first process loads no command unless it must.
if (mayFillHeap(process.argv.slice(2))) {
  const end = await runWatched();
  if (end === "out of memory") (await import("./run.js")).refuse(outOfMemoryMessage());
  else process.exitCode = end;
} else {
  followWatcher();
  await (await import("./run.js")).runCommand();
}
