import { fraction } from "mathjs";
import { expect, test } from "vitest";
import { createRandom } from "../../src/index.js";
import { OrthonormalBasis } from "../../src/linalg/orthonormal-basis.js";
import { PivotingBasis } from "../../src/linalg/pivoting-basis.js";
import { withWorkspace } from "../../src/linalg/workspace.js";
import { dot, sum, times } from "../methods/problems.js";

/** The rank of whole-number vectors, by elimination in exact fractions. */
function exactRank(vectors) {
  const pivots = [];
  for (const vector of vectors) {
    let rest = vector.map((value) => fraction(value));
    for (const [at, row] of pivots) rest = rest.map((value, p) => value.sub(row[p].mul(rest[at]).div(row[at])));
    const at = rest.findIndex((value) => !value.equals(0));
    if (at >= 0) pivots.push([at, rest]);
  }
  return pivots.length;
}

test("the orthonormal basis spans exactly the vectors kept, through additions, deletions and truncations", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = createRandom(seed);
    const below = (size) => Math.floor(random() * size);
    withWorkspace(OrthonormalBasis.doubles(13, 13), "simd", (space) => {
      const basis = new OrthonormalBasis(space, 13, 13);
      basis.reset(13);
      const held = [];
      while (basis.width > 1) {
        const action = random();
        if (action < 0.65) {
          held.push(times(basis.width, () => (random() < 0.3 ? below(5) - 2 : 0)));
          basis.vector.set(held.at(-1));
          basis.add();
        } else if (action < 0.9) {
          const p = below(basis.width);
          basis.removeCoordinate(p);
          for (const vector of held) {
            vector[p] = vector.at(-1);
            vector.pop();
          }
        } else {
          held.length = below(held.length + 1);
          basis.keepFirst(held.length);
        }
        expect(basis.rank).toBe(exactRank(held));
        basis.vector.set(times(basis.width, random));
        basis.project();
        for (const vector of held) expect(Math.abs(dot(vector, basis.vector))).toBeLessThan(1e-12);
      }
    });
  }
});

test("the pivoting basis solves for its current columns", () => {
  const random = createRandom(1);
  withWorkspace(PivotingBasis.doubles(7), "simd", (space) => {
    const basis = new PivotingBasis(space, 7);
    basis.reset(7);
    const columns = times(7, (p) => times(7, (r) => (p === r ? 1 : 0)));
    for (let pivot = 0; pivot < 50; pivot++) {
      const entering = times(7, () => random() - 0.5);
      basis.column.set(entering);
      basis.solve();
      for (const r of times(7))
        expect(
          dot(
            columns.map((column) => column[r]),
            basis.solution,
          ),
        ).toBeCloseTo(entering[r], 11);
      const sizes = times(7, (p) => Math.abs(basis.solution[p]));
      const leaving = sizes.indexOf(Math.max(...sizes));
      basis.pivot(leaving);
      columns[leaving] = entering;
    }
  });
});

test("the SIMD kernel cornerRise gives the plain one's bits, and the sum that it stands for", () => {
  const random = createRandom(1);
  const [errors, reaches, coefficients, widths] = times(4, () => Float32Array.from(times(5, () => 3 * random() - 1)));
  for (const ranged of [false, true]) {
    const [simd, plain] = ["simd", "plain"].map((kind) =>
      withWorkspace(64, kind, (space) => {
        const [entries, u, rooms] = times(3, () => space.vector(8).byteOffset);
        const floats = new Float32Array(space.vector(8).buffer);
        floats.set(reaches, u / 4);
        floats.set(widths.map(Math.abs), rooms / 4);
        for (const [k, j] of [3, 0, 4, 1, 2].entries()) {
          new Int32Array(floats.buffer)[entries / 4 + 3 * k] = j;
          floats.set([coefficients[j], errors[j]], entries / 4 + 3 * k + 1);
        }
        return space.kernels.cornerRise(entries, 5, 0.7, u, ranged ? rooms : 0);
      }),
    );
    const power = (j, reach) => Math.max(0, Math.abs(errors[j] + reach) - (ranged ? Math.abs(widths[j]) : 0)) ** 6;
    const total = (move) =>
      sum(times(5, (j) => reaches[j] + move * coefficients[j]).map((reach, j) => power(j, reach) + power(j, -reach)));
    expect(simd).toBe(plain);
    expect(simd / (total(0.7) - total(0))).toBeCloseTo(1, 4);
  }
});

test.each(["dots", "combine", "rankOne", "rotate"])("the SIMD kernel %s gives the plain one's bits", (kernel) => {
  for (const count of times(12)) {
    for (const length of [1, 2, 7, 16, 33]) {
      const [simd, plain] = ["simd", "plain"].map((kind) =>
        withWorkspace(1024, kind, (space) => {
          const random = createRandom(count, length);
          const matrix = space.matrix(12, 40);
          matrix.stride = 40;
          matrix.data.set(times(480, (k) => (k % 40 < length ? random() - 0.5 : 0)));
          const [vector, weights, cosines] = [space.vector(40), space.vector(12), space.vector(12)];
          vector.set(times(length, random));
          weights.set(times(12, () => (random() < 0.3 ? 0 : random())));
          cosines.set(times(12, random));
          const operands = { dots: [vector, weights], rotate: [cosines, weights, vector] }[kernel] ?? [weights, vector];
          matrix[kernel](count, length, ...operands);
          return [...matrix.data, ...vector, ...weights];
        }),
      );
      expect(simd).toEqual(plain);
    }
  }
});
