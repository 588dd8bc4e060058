// Notices calls of Math.random, which no seed reaches.

let calls = 0;
let watchers = 0;
let original = Math.random;

/** Starts to count. The function that it gives stops, and says whether there was a call in between. */
export function watchGlobalRandom(): () => boolean {
  const before = calls;
  if (watchers++ === 0) {
    const draw = Math.random;
    original = draw;
    Math.random = (): number => {
      calls++;
      return draw();
    };
  }
  return () => {
    if (--watchers === 0) Math.random = original;
    return calls > before;
  };
}
