// Section 2's scales, classes and caps, which a phase fixes at its starting point; and the rivals' simpler frames.
import { fractionalOf } from "../problem/arrays.js";

/** α in the caps (12) and (13). */
const CAP_FACTOR: number = 40;

/** The geometry of one phase. The arrays are indexed by variable, and read only at the fractional ones. */
export interface Frame {
  /** The walk is isotropic in the coordinates xᵢ / scales[i]. */
  readonly scales: Float64Array;
  readonly lowerCaps: Float64Array;
  readonly upperCaps: Float64Array;
  /** Sets of variables whose sums are held, the largest first. */
  readonly classes: readonly Int32Array[];
}

/** `spent` is a frame that is no longer needed. The new one takes over its arrays. */
export type FrameMaker = (x: Float64Array, fractional: Int32Array, spent?: Frame) => Frame;

/** Lovett and Meka's frame: the whole cube, with every variable on one scale. */
export function cubeFrame(x: Float64Array, fractional: Int32Array = fractionalOf(x), spent?: Frame): Frame {
  // A landing has a few variables among millions, and memory that is never written costs nothing.
  const fresh = (): Float64Array => new Float64Array(x.length);
  const { scales, lowerCaps, upperCaps } = spent ?? { scales: fresh(), lowerCaps: fresh(), upperCaps: fresh() };
  for (const i of fractional) {
    scales[i] = upperCaps[i] = 1;
    lowerCaps[i] = 0;
  }
  return { scales, lowerCaps, upperCaps, classes: [] };
}

/** The paper's frame: scale 2⁻ᵏ on the classes Uₖ and Vₖ, their sums (10) and (11), and the caps (12) and (13). */
export function dyadicFrame(x: Float64Array, fractional: Int32Array, spent?: Frame): Frame {
  const frame = cubeFrame(x, fractional, spent);
  const deepest = 3 * (32 - Math.clz32(Math.max(1, x.length - 1))); // ℓ = 3⌈log₂ n⌉
  const classes: number[][] = Array.from({ length: 2 * deepest }, () => []);
  for (const i of fractional) {
    const low = x[i] <= 0.5;
    const distance = low ? x[i] : 1 - x[i];
    let scale = 0.5;
    let k = 1;
    for (; k < deepest && distance <= scale / 2; k++) scale /= 2;
    frame.scales[i] = scale;
    if (low) frame.upperCaps[i] = Math.min(CAP_FACTOR * scale, 1);
    else frame.lowerCaps[i] = Math.max(1 - CAP_FACTOR * scale, 0);
    classes[2 * (k - 1) + (low ? 0 : 1)].push(i);
  }
  const filled = classes.filter((members) => members.length > 0).sort((a, b) => b.length - a.length);
  return { ...frame, classes: filled.map((members) => Int32Array.from(members)) };
}

/** Footnote 2's frame: the box x ± min(x, 1 − x), rescaled to a cube around x. */
export function symmetricFrame(x: Float64Array, fractional: Int32Array, spent?: Frame): Frame {
  const frame = cubeFrame(x, fractional, spent);
  for (const i of fractional) {
    frame.scales[i] = Math.min(x[i], 1 - x[i]);
    if (x[i] <= 0.5) frame.upperCaps[i] = 2 * x[i];
    else frame.lowerCaps[i] = 2 * x[i] - 1;
  }
  return frame;
}

/** The paper's frame, less the parts that an ablation takes out. */
export function ablatedFrame(scaling: boolean = true, classSums: boolean = true): FrameMaker {
  return (x: Float64Array, fractional: Int32Array, spent?: Frame): Frame => {
    const frame = dyadicFrame(x, fractional, spent);
    return { ...(scaling ? frame : cubeFrame(x, fractional, frame)), classes: classSums ? frame.classes : [] };
  };
}
