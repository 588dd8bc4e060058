// Theorem 5: a matroid's polytope as the walk sees it. The face is kept as pieces, which shrink as the walk goes on.
import { gather, indicesWhere, sumOver } from "../problem/arrays.js";
import { type Face, type Neighbours, NONE, type Obstacle } from "../problem/polytope.js";
import { exchangesOf, type Independence } from "./independence.js";
import { type Piece, piecesAt, reachWithin, split, withoutIntegral } from "./pieces.js";

/** A direction holds a sum if it moves it by less than this share of what it moves the fastest element. */
const HELD: number = 1e-11;

export function enterMatroid(matroid: Independence, y: Float64Array): Face {
  let pieces = piecesAt(matroid, y);
  const reported = new WeakSet<Int32Array>();
  return {
    tightSets: (): Int32Array[] => pieces.filter(({ tight }) => tight).map(({ elements }) => elements),

    reach(x: Float64Array, direction: Float64Array, limit: number): Obstacle | undefined {
      const isStale = ({ elements }: Piece): boolean => elements.some((element) => x[element] <= 0 || x[element] >= 1);
      if (pieces.some(isStale)) {
        pieces = pieces.flatMap((piece) => (isStale(piece) ? withoutIntegral(piece, piece.tight, x) : piece));
      }
      // A piece that has fallen apart has made sums tight which the walk does not yet hold.
      const noise = HELD * pieces.reduce((most, { elements }) => Math.max(most, fastest(direction, elements)), 0);
      const fresh = pieces.find(
        ({ tight, elements }) => tight && !reported.has(elements) && Math.abs(sumOver(elements, direction)) > noise,
      );
      if (fresh) return { length: 0, set: fresh.elements };
      let first: Obstacle | undefined;
      for (const piece of pieces) {
        const { elements } = piece;
        if (fastest(direction, elements) === 0) continue;
        const met = reachWithin(piece, gather(x, elements), gather(direction, elements), first?.length ?? limit);
        if (met) first = { length: met.length, set: met.set.map((k) => elements[k]) };
      }
      return first;
    },

    tighten(set: Int32Array): void {
      reported.add(set);
      const members = new Set(set);
      pieces = pieces.flatMap((piece) => {
        const within = indicesWhere(piece.elements.length, (k) => members.has(piece.elements[k]));
        const isKnown = within.length === 0 || (piece.tight && within.length === piece.elements.length);
        return isKnown ? piece : split(piece, within);
      });
    },
  };
}

function fastest(direction: Float64Array, set: Int32Array): number {
  let most = 0;
  for (let k = 0; k < set.length; k++) most = Math.max(most, Math.abs(direction[set[k]]));
  return most;
}

/** The moves from x that stay on the smallest face that holds y. */
export function neighboursOnFace(matroid: Independence, x: Uint8Array, y: Float64Array): Neighbours {
  const pieces = piecesAt(matroid, y);
  const owners = new Int32Array(matroid.size).fill(-1);
  const places = new Int32Array(matroid.size);
  const exchanges = pieces.map(({ elements, matroid: minor }, p) => {
    elements.forEach((element, k) => {
      owners[element] = p;
      places[element] = k;
    });
    return exchangesOf(minor, Uint8Array.from(gather(x, elements)));
  });
  const together = (a: number, b: number): boolean => a !== NONE && b !== NONE && owners[a] === owners[b];
  const isLoose = (element: number): boolean => owners[element] >= 0 && !pieces[owners[element]].tight;
  return {
    allows(leaving: number, entering: number): boolean {
      if (together(leaving, entering)) {
        return owners[leaving] >= 0 && exchanges[owners[leaving]].allows(places[leaving], places[entering]);
      }
      if (leaving !== NONE && !isLoose(leaving)) return false;
      return entering === NONE || (isLoose(entering) && exchanges[owners[entering]].allows(NONE, places[entering]));
    },
    apply(leaving: number, entering: number): void {
      if (together(leaving, entering)) {
        exchanges[owners[leaving]].apply(places[leaving], places[entering]);
        return;
      }
      if (leaving !== NONE) exchanges[owners[leaving]].apply(places[leaving], NONE);
      if (entering !== NONE) exchanges[owners[entering]].apply(NONE, places[entering]);
    },
  };
}
