// A file made of runs of another's bytes and of new text, given out piece by piece as the other was saved.
import { iconv } from "./libraries.js";
import type { Saving } from "./source.js";

const PIECE_BYTES: number = 1 << 18;

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export class Pieces {
  private length: number = 0;
  private buffer: Buffer = Buffer.allocUnsafe(2 * PIECE_BYTES);
  private to: DataView = viewOf(this.buffer);
  private readonly from: DataView;

  /** `source` is UTF-8, with "\n" for each line ending. */
  constructor(
    source: Buffer,
    private readonly saving: Saving,
  ) {
    this.from = viewOf(source);
  }

  get isFull(): boolean {
    return this.length >= PIECE_BYTES;
  }

  copy(start: number, end: number): void {
    this.reserve(end - start);
    const { from, to } = this;
    let { length } = this;
    let at = start;
    // For a line's few bytes, a loop is quicker than a call of Buffer's.
    for (; at + 4 <= end; at += 4, length += 4) to.setInt32(length, from.getInt32(at, true), true);
    for (; at < end; at++) to.setUint8(length++, from.getUint8(at));
    this.length = length;
  }

  write(text: string): void {
    this.reserve(3 * text.length);
    if (text.length === 1 && text.charCodeAt(0) < 0x80) this.buffer[this.length++] = text.charCodeAt(0);
    else this.length += this.buffer.write(text, this.length);
  }

  /** What was gathered since the last call, in the file's own encoding and line endings. */
  take(): Uint8Array {
    const { encoding, newline } = this.saving;
    const piece = this.buffer.subarray(0, this.length);
    this.length = 0;
    if (encoding === "utf-8" && newline === "\n") return Buffer.from(piece);
    const text = piece.toString().replaceAll("\n", newline);
    return encoding === "utf-8" ? Buffer.from(text) : iconv().encode(text, encoding, { addBOM: false });
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    this.buffer = Buffer.concat([this.buffer], 2 * (this.length + more));
    this.to = viewOf(this.buffer);
  }
}
