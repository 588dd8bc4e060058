// The files of a zip archive. Its stated sizes may be false, so the bytes are counted as they unpack, before any is kept.
import { InputError } from "../../problem/errors.js";
import { fflate } from "./libraries.js";
import { LIMITS } from "./limits.js";

/** Deflate shrinks data a thousand times at most, so a slice of this size unpacks to 16 MiB at most. */
const SLICE_BYTES: number = 1 << 14;
/** The most that is kept before the whole archive is known to be within the limit. */
const KEPT_BYTES: number = 1 << 26;

/** The files whose names are wanted. It refuses an archive in which they come to more than `limit` bytes. */
export function unpack(
  name: string,
  bytes: Uint8Array,
  isWanted: (file: string) => boolean,
  limit: number = LIMITS.bytes,
): Map<string, Buffer> {
  const { Unzip, UnzipInflate, unzipSync } = fflate();
  const check = (size: number): void => {
    if (size > limit)
      throw new InputError(`${name} unzips to more than the limit of ${limit.toLocaleString("en-US")} bytes`);
  };
  const pass = (most: number): Map<string, Buffer> | undefined => {
    const files = new Map<string, Buffer>();
    let size = 0;
    const stream = new Unzip((file) => {
      if (!isWanted(file.name)) return;
      const chunks: Uint8Array[] = [];
      file.ondata = (error, chunk, isLast): void => {
        if (error) throw error;
        size += chunk.length;
        check(size);
        if (size <= most) chunks.push(chunk);
        if (isLast) files.set(file.name, Buffer.concat(chunks));
      };
      file.start();
    });
    stream.register(UnzipInflate);
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      stream.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
    }
    return size <= most ? files : undefined;
  };
  try {
    let stated = 0;
    // This unpacks nothing. It reads the archive's directory, which a file that was cut short lacks.
    unzipSync(bytes, {
      filter: (file): boolean => {
        if (isWanted(file.name)) stated += file.originalSize;
        check(stated);
        return false;
      },
    });
    return pass(KEPT_BYTES) ?? (pass(limit) as Map<string, Buffer>);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is a damaged zip archive or workbook: ${(error as Error).message}`);
  }
}
