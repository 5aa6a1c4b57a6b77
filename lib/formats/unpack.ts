import { Gunzip, Inflate } from "fflate";
import { Decompress } from "fzstd";
import { failure, isOgiveError } from "@/lib/errors";
import { fileFault, inMegabytes, limits, tooMany } from "./limits";

export const startsWith = (bytes: Uint8Array, signature: string, offset = 0): boolean =>
  String.fromCharCode(...bytes.subarray(offset, offset + signature.length)) === signature;

/** An archive, or a workbook, which is one. */
export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "PK\x05\x06");

const unpacksTooLarge = (subject: string, most: number = limits.unpackedBytes) =>
  failure("too_large", "file_unpacks_too_large", { subject, size: inMegabytes(most) });

/** Deflate packs 1,032 bytes into one at best, so no step overshoots a limit by much. */
const STEP_BYTES = 16_384;

/** Nothing if there are more than `most` bytes. */
function inflate(
  stream: Gunzip | Inflate | Decompress,
  packed: Uint8Array,
  most: number,
  step = STEP_BYTES,
): Uint8Array | undefined {
  const chunks: Uint8Array[] = [];
  let size = 0;
  stream.ondata = (chunk: Uint8Array) => {
    chunks.push(chunk);
    size += chunk.length;
  };
  for (let at = 0; at < packed.length; at += step) {
    stream.push(packed.subarray(at, at + step), at + step >= packed.length);
    if (size > most) return undefined;
  }
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

export function unlessDamaged<T>(subject: string, kind: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isOgiveError(error) ? error : fileFault(subject, `its ${kind} data is damaged or cut short`);
  }
}

/** The bytes, unpacked if they are gzipped. */
export function gunzipped(bytes: Uint8Array, subject: string): Uint8Array {
  if (!startsWith(bytes, "\x1f\x8b")) return bytes;
  const unpacked = unlessDamaged(subject, "gzip", () => inflate(new Gunzip(), bytes, limits.unpackedBytes));
  if (!unpacked) throw unpacksTooLarge(subject);
  return unpacked;
}

/** Zstandard packs 32,768 bytes into one at best. */
const ZSTD_STEP_BYTES = 1024;

/** The bytes, unpacked if they are packed with Zstandard. */
export function unzstd(bytes: Uint8Array, subject: string): Uint8Array {
  if (!startsWith(bytes, "\x28\xb5\x2f\xfd")) return bytes;
  const unpacked = unlessDamaged(subject, "Zstandard", () =>
    inflate(new Decompress(), bytes, limits.unpackedBytes, ZSTD_STEP_BYTES),
  );
  if (!unpacked) throw unpacksTooLarge(subject);
  return unpacked;
}

/** An archive's files by path. Each is unpacked when it is asked for, in memory: no path ever reaches a disk. */
export type Archive = ReadonlyMap<string, () => Uint8Array>;

/** What a field holds when its value is among the entry's 64-bit extras. */
const IN_ZIP64 = 0xffffffff;

/** The central directory, as in PKWARE's APPNOTE 4.3. fflate's own reader of it cannot stop at an understated size. */
function* entriesOf(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number) => view.getUint16(at, true);
  const long = (at: number) => view.getUint32(at, true);
  const wide = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== 0x06054b50) end--;
  let at = long(end + 16) === IN_ZIP64 ? wide(wide(end - 12) + 48) : long(end + 16);
  for (; long(at) === 0x02014b50; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    const name = bytes.subarray(at + 46, at + 46 + short(at + 28));
    let extra = at + 46 + name.length;
    const fields = [long(at + 24), long(at + 20), long(at + 42)];
    if (fields.includes(IN_ZIP64)) while (short(extra) !== 1) extra += 4 + short(extra + 2);
    const [size = 0, packedSize = 0, header = 0] = fields.map((value) =>
      value === IN_ZIP64 ? wide((extra += 8) - 4) : value,
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    const packed = bytes.subarray(start, start + packedSize);
    yield { name, size, packed, isEncrypted: (short(at + 8) & 1) === 1, isStored: short(at + 10) === 0 };
  }
}

/** Folders, and what macOS and Windows leave in them. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$)/;

export function openZip(bytes: Uint8Array, subject: string, most: number = limits.unpackedBytes): Archive {
  const files = new Map<string, () => Uint8Array>();
  let count = 0;
  let total = 0;
  unlessDamaged(subject, "zip", () => {
    for (const { name, size, packed, isEncrypted, isStored } of entriesOf(bytes)) {
      if (++count > limits.archiveEntries) throw tooMany(subject, limits.archiveEntries, "files");
      if ((total += size) > most) throw unpacksTooLarge(subject, most);
      if (isEncrypted) throw fileFault(subject, "it is locked with a password; save it without one");
      const path = new TextDecoder().decode(name).replaceAll("\\", "/").normalize();
      if (CLUTTER.test(path)) continue;
      files.set(path, () =>
        unlessDamaged(subject, "zip", () => {
          const file = isStored ? packed : inflate(new Inflate(), packed, size);
          if (file?.length !== size) throw new RangeError("The size is not the one declared");
          return file;
        }),
      );
    }
  });
  return files;
}
