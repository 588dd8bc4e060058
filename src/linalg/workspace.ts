// One block of memory that the dense kernels work in. It is sized and carved up once, so a step allocates nothing.
import { InputError } from "../problem/errors.js";
import { binary } from "./kernels.wasm.js";
import { type Kernels, plainKernels } from "./plain-kernels.js";

export type KernelKind = "simd" | "plain";

/** The most memory that one rounding's dense matrices may take. */
export const MAX_WORKSPACE_BYTES: number = 2 ** 31;

const PAGE_BYTES = 65536;

/** Small problems share one heap of this size, since making a heap costs more than rounding them does. */
const SHARED_HEAP_BYTES = 2 ** 21;

interface Heap {
  readonly buffer: ArrayBuffer;
  readonly kernels: Kernels;
}

let compiled: WebAssembly.Module | undefined;
let idleHeap: Heap | undefined;

function createHeap(bytes: number, kind: KernelKind): Heap {
  if (kind === "plain") {
    const buffer = new ArrayBuffer(bytes);
    return { buffer, kernels: plainKernels(new Float64Array(buffer)) };
  }
  compiled ??= new WebAssembly.Module(Uint8Array.from(binary));
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  return { buffer: memory.buffer, kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels };
}

/** The doubles that a vector of this length takes: whole cache lines, and never a stride that aliases in the cache. */
export function padded(length: number): number {
  const size = 8 * Math.ceil(length / 8);
  return size % 256 === 0 ? size + 8 : size;
}

/** Vectors of one length, `stride` apart. Past that length each holds zeros, as do the vectors that it meets. */
export class DenseMatrix {
  stride: number = 0;
  readonly data: Float64Array;
  private readonly kernels: Kernels;
  private readonly address: number;

  constructor(data: Float64Array, kernels: Kernels) {
    this.data = data;
    this.kernels = kernels;
    this.address = data.byteOffset;
  }

  /** out[r] = this[r] · vector, for r below `count`. */
  dots(count: number, length: number, vector: Float64Array, out: Float64Array): void {
    this.kernels.dots(this.address, this.stride, count, length + (length & 1), vector.byteOffset, out.byteOffset);
  }

  /** out += Σ weights[r] · this[r]. */
  combine(count: number, length: number, weights: Float64Array, out: Float64Array): void {
    this.kernels.combine(this.address, this.stride, count, length + (length & 1), weights.byteOffset, out.byteOffset);
  }

  /** this[r] += weights[r] · vector. */
  rankOne(count: number, length: number, weights: Float64Array, vector: Float64Array): void {
    const { address, stride } = this;
    this.kernels.rankOne(address, stride, count, length + (length & 1), weights.byteOffset, vector.byteOffset);
  }

  /** Givens rotations of each of the first `count` vectors, the last first, against `carrier`. */
  rotate(count: number, length: number, cosines: Float64Array, sines: Float64Array, carrier: Float64Array): void {
    const { address, stride } = this;
    const even = length + (length & 1);
    this.kernels.rotate(address, stride, count, even, cosines.byteOffset, sines.byteOffset, carrier.byteOffset);
  }

  /** Makes this `value` times the identity. */
  setDiagonal(size: number, value: number): void {
    this.stride = padded(size);
    this.data.fill(0, 0, size * this.stride);
    for (let r = 0; r < size; r++) this.data[r * this.stride + r] = value;
  }

  /** this[target] = this[source]. */
  copy(target: number, source: number): void {
    this.data.copyWithin(target * this.stride, source * this.stride, (source + 1) * this.stride);
  }
}

export interface Workspace {
  readonly kernels: Kernels;
  /** A vector of zeros, `padded(length)` long. */
  vector(length: number): Float64Array;
  /** Room for `count` vectors of at most this length. Its contents start undefined. */
  matrix(count: number, length: number): DenseMatrix;
}

/** Lends a workspace of this many doubles to `work`. Nothing carved from it may be kept afterwards. */
export function withWorkspace<Result>(doubles: number, kind: KernelKind, work: (space: Workspace) => Result): Result {
  const bytes = 8 * doubles;
  if (bytes > MAX_WORKSPACE_BYTES) {
    const gibibytes = (size: number): string => `${(size / 2 ** 30).toFixed(1)} GiB`;
    throw new InputError(
      `this problem's dense basis would take ${gibibytes(bytes)}; the limit is ${gibibytes(MAX_WORKSPACE_BYTES)}. ` +
        'The method "halving", which keeps no matroid, needs memory only for the nonzeros',
    );
  }
  const shared = kind === "simd" && bytes <= SHARED_HEAP_BYTES;
  const heap = shared ? (idleHeap ?? createHeap(SHARED_HEAP_BYTES, kind)) : createHeap(bytes, kind);
  // An oracle or a trace hook may itself call `round`, which must then find no idle heap.
  if (shared) idleHeap = undefined;
  const all = new Float64Array(heap.buffer, 0, doubles);
  let used = 0;
  const take = (size: number): Float64Array => {
    used += size;
    if (used > doubles) throw new RangeError(`a workspace of ${doubles} doubles was asked for ${used}`);
    return all.subarray(used - size, used);
  };
  try {
    return work({
      kernels: heap.kernels,
      vector: (length: number): Float64Array => take(padded(length)).fill(0),
      matrix: (count: number, length: number): DenseMatrix =>
        new DenseMatrix(take(count * padded(length)), heap.kernels),
    });
  } finally {
    if (shared) idleHeap = heap;
  }
}
