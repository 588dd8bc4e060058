// Notices calls of Math.random, which no seed reaches.

import { basename } from "node:path";

let calls = 0;
let watchers = 0;
let original = Math.random;
const listeners = new Set<(stack: string) => void>();

/** Starts to count. The function that it gives stops, and says whether there was a call in between. */
export function watchGlobalRandom(): () => boolean {
  const before = calls;
  if (watchers++ === 0) {
    const draw = Math.random;
    original = draw;
    Math.random = (): number => {
      calls++;
      for (const listener of listeners) listener(new Error().stack ?? "");
      return draw();
    };
  }
  return () => {
    if (--watchers === 0) Math.random = original;
    return calls > before;
  };
}

/** A stack costs time, and a module may draw millions of numbers. */
const MOST_STACKS = 200;

/** Runs `load`, and names the user's files that called Math.random meanwhile. Libraries do so for ids, and are left out. */
export async function watchLoading<Loaded>(load: () => Promise<Loaded>): Promise<[Loaded, string[]]> {
  const files = new Set<string>();
  let stacks = 0;
  const listener = (stack: string): void => {
    // After the message and the watcher's own frame. A built-in function, such as map, has no file.
    const frames = stack.split("\n").slice(2);
    const path = frames.map((frame) => /(?:\(|at )([^(].*):\d+:\d+\)?$/.exec(frame)?.[1]).find(Boolean);
    if (path && !/node:|node_modules/.test(path)) files.add(basename(path));
    if (++stacks === MOST_STACKS) listeners.delete(listener);
  };
  const stop = watchGlobalRandom();
  listeners.add(listener);
  try {
    return [await load(), [...files]];
  } finally {
    listeners.delete(listener);
    stop();
  }
}
