// Whether some counts, with the polytope's own sets, split into two laminar families. They do just if the graph that
// joins each two sets which cross is bipartite.
import { fractionalOf, indicator } from "../../problem/arrays.js";
import { packRows } from "../../problem/rows.js";
import { lineLength, restrict, type SparseMatrix, selectLines, transpose } from "../../problem/sparse.js";
import type { System } from "../../problem/system.js";

export function areTwoLaminarFamilies({ n, y, rows, polytope }: System, counts: Int32Array): boolean {
  if (polytope && !polytope.family) return false;
  const moving = indicator(n, fractionalOf(y));
  const chosen = restrict(selectLines(rows, counts), moving);
  const sets = Array.from(counts, (_, k) => {
    const [from, to] = [chosen.starts[k], chosen.starts[k + 1]];
    const isSet = chosen.values.subarray(from, to).every((value) => value === chosen.values[from]);
    return isSet ? chosen.indices.subarray(from, to) : undefined;
  });
  const all = [...sets, ...(polytope?.family?.sets ?? [])];
  if (!all.every((set) => set !== undefined)) return false;
  const { matrix } = packRows(
    all.map((indices) => ({ indices })),
    n,
    moving,
  );
  return crossingsAreBipartite(restrict(matrix, moving));
}

/** Colours the sets by a breadth-first search, which on most problems meets an odd cycle at once. */
function crossingsAreBipartite(sets: SparseMatrix): boolean {
  const holders = transpose(sets);
  const colours = new Int8Array(sets.lineCount);
  const shared = new Int32Array(sets.lineCount);
  for (let first = 0; first < sets.lineCount; first++) {
    if (colours[first] !== 0) continue;
    colours[first] = 1;
    const queue = [first];
    for (const s of queue) {
      const met: number[] = [];
      for (const i of sets.indices.subarray(sets.starts[s], sets.starts[s + 1])) {
        for (let p = holders.starts[i]; p < holders.starts[i + 1]; p++) {
          if (shared[holders.indices[p]]++ === 0) met.push(holders.indices[p]);
        }
      }
      for (const other of met) {
        const crosses = shared[other] < Math.min(lineLength(sets, s), lineLength(sets, other));
        shared[other] = 0;
        if (!crosses) continue;
        if (colours[other] === colours[s]) return false;
        if (colours[other] === 0) queue.push(other);
        colours[other] = -colours[s];
      }
    }
  }
  return true;
}
