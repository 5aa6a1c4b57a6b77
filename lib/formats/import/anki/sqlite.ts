/*
 * The rows of an SQLite file's tables (sqlite.org/fileformat2.html). No SQL in it is run. The builds of SQLite for
 * JavaScript start asynchronously and load files of their own, which a reader of bytes cannot.
 */
import { startsWith } from "../../unpack";

export type SqlValue = number | string | Uint8Array | null;

const PageType = { interiorIndex: 2, interiorTable: 5, leafIndex: 10, leafTable: 13 };
const FILE_HEADER_BYTES = 100;
const DEEPEST_TREE = 30;

function varint(bytes: Uint8Array, start: number): { value: number; end: number } {
  let value = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (at === start + 8) return { value: value * 256 + byte, end: at + 1 };
    value = value * 128 + (byte & 0x7f);
    if (byte < 0x80) return { value, end: at + 1 };
  }
  throw new RangeError("A number is cut short");
}

/** The bytes that the serial types 0 to 9 take: null, six sizes of integer, a float, and the constants 0 and 1. */
const FIXED_SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];
const decoder = new TextDecoder();

function valueOf(type: number, bytes: Uint8Array): SqlValue {
  if (type === 0) return null;
  if (type === 7) return new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getFloat64(0);
  if (type === 8 || type === 9) return type - 8;
  if (type < 7) return bytes.reduce((value, byte) => value * 256 + byte, (bytes[0] ?? 0) > 127 ? -1 : 0);
  return type % 2 === 0 ? bytes : decoder.decode(bytes);
}

function recordOf(payload: Uint8Array): SqlValue[] {
  const header = varint(payload, 0);
  const values: SqlValue[] = [];
  let start = header.value;
  for (let at = header.end; at < header.value;) {
    const { value: type, end } = varint(payload, at);
    const size = FIXED_SIZES[type] ?? Math.floor((type - 12) / 2);
    if (size < 0 || start + size > payload.length) throw new RangeError("A record is cut short");
    values.push(valueOf(type, payload.subarray(start, start + size)));
    start += size;
    at = end;
  }
  return values;
}

/** Gives a table's rows by its name, with the row's id in place of a first column that stands for it. Damage is a RangeError. */
export function openSqlite(bytes: Uint8Array): (table: string) => SqlValue[][] | undefined {
  if (!startsWith(bytes, "SQLite format 3\0")) throw new RangeError("It is not an SQLite file");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pageSize = view.getUint16(16) === 1 ? 65_536 : view.getUint16(16);
  const usable = pageSize - view.getUint8(20);
  if (usable < 480) throw new RangeError("Its pages are too small");

  function rowsUnder(root: number): SqlValue[][] {
    const rows: SqlValue[][] = [];
    const seen = new Set<number>();
    function startOf(page: number): number {
      if (seen.has(page)) throw new RangeError("A page is used twice");
      seen.add(page);
      return (page - 1) * pageSize;
    }
    let unread = bytes.length;

    /** What does not fit in its cell goes on in a chain of pages. */
    function payloadAt(start: number, size: number, isIndex: boolean): Uint8Array {
      if ((unread -= size + 1) < 0) throw new RangeError("Its rows are larger than the file");
      const most = isIndex ? Math.floor(((usable - 12) * 64) / 255) - 23 : usable - 35;
      if (size <= most) return bytes.subarray(start, start + size);
      const least = Math.floor(((usable - 12) * 32) / 255) - 23;
      const even = least + ((size - least) % (usable - 4));
      let filled = even <= most ? even : least;
      const payload = new Uint8Array(size);
      payload.set(bytes.subarray(start, start + filled));
      for (let page = view.getUint32(start + filled); filled < size; filled += usable - 4) {
        const from = startOf(page);
        payload.set(bytes.subarray(from + 4, from + 4 + Math.min(usable - 4, size - filled)), filled);
        page = view.getUint32(from);
      }
      return payload;
    }

    function visit(page: number, depth: number): void {
      const start = startOf(page);
      const header = page === 1 ? FILE_HEADER_BYTES : start;
      const type = view.getUint8(header);
      if (depth > DEEPEST_TREE || !Object.values(PageType).includes(type))
        throw new RangeError("A page is of no known type");
      const isInterior = type === PageType.interiorIndex || type === PageType.interiorTable;
      for (let cell = 0; cell < view.getUint16(header + 3); cell++) {
        const at = start + view.getUint16(header + (isInterior ? 12 : 8) + 2 * cell);
        if (isInterior) visit(view.getUint32(at), depth + 1);
        if (type === PageType.interiorTable) continue;
        const size = varint(bytes, isInterior ? at + 4 : at);
        const rowId = type === PageType.leafTable ? varint(bytes, size.end) : undefined;
        const row = recordOf(payloadAt(rowId?.end ?? size.end, size.value, !rowId));
        if (rowId) row[0] ??= rowId.value;
        rows.push(row);
      }
      if (isInterior) visit(view.getUint32(header + 8), depth + 1);
    }
    visit(root, 0);
    return rows;
  }

  const roots = new Map(
    rowsUnder(1).flatMap(([type, name, , root]) => (type === "table" ? [[name, Number(root)] as const] : [])),
  );
  return (table) => {
    const root = roots.get(table);
    return root === undefined ? undefined : rowsUnder(root);
  };
}
