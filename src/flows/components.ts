// Strongly connected components, by Kosaraju's two searches.

/**
 * Each node's component, named by one of its nodes. Node v's arcs are the places from `starts[v]` up to `starts[v + 1]`.
 * The arc at p leads to `others[p]`, its reverse is at `reverses[p]`, and it counts if `isUsed(p)`.
 */
export function componentsOf(
  starts: Int32Array,
  others: Int32Array,
  reverses: Int32Array,
  isUsed: (place: number) => boolean,
): Int32Array {
  const nodeCount = starts.length - 1;
  const [nexts, seen] = [starts.slice(), new Uint8Array(nodeCount)];
  const finished: number[] = [];
  for (let root = 0; root < nodeCount; root++) {
    const path = seen[root] ? [] : [root];
    seen[root] = 1;
    while (path.length > 0) {
      const v = path[path.length - 1];
      const p = nexts[v]++;
      if (p === starts[v + 1]) finished.push(path.pop() as number);
      else if (!seen[others[p]] && isUsed(p)) {
        seen[others[p]] = 1;
        path.push(others[p]);
      }
    }
  }
  const components = new Int32Array(nodeCount).fill(-1);
  for (const root of finished.reverse()) {
    if (components[root] >= 0) continue;
    components[root] = root;
    const queue = [root];
    for (const v of queue) {
      for (let p = starts[v]; p < starts[v + 1]; p++) {
        if (components[others[p]] >= 0 || !isUsed(reverses[p])) continue;
        components[others[p]] = root;
        queue.push(others[p]);
      }
    }
  }
  return components;
}
