import { kernelBase64 } from "./generated/kernel";

/** What assembly/kernel.ts exports. Every `at` is an address in its memory. */
interface Exports {
  memory: WebAssembly.Memory;
  heapBase(): number;
  locateRows(
    stride: number,
    tableAt: number,
    countsAt: number,
    touchedAt: number,
    startsAt: number,
    leavesAt: number,
  ): void;
  locatePatterns(startsAt: number, rowsAt: number, weightsAt: number, workAt: number, sumsAt: number): void;
  multiplyLeaves(fromRow: number, toRow: number): void;
  foldCounts(fromRow: number, toRow: number): void;
  addCounts(from: number, to: number): number;
  addListedCounts(listAt: number, from: number, to: number, lastRow: number): void;
  addBlockProducts(from: number, to: number, scoresAt: number, layoutAt: number, batchAt: number, outAt: number): void;
  addProducts(
    from: number,
    to: number,
    scoresAt: number,
    layoutAt: number,
    batchAt: number,
    outAt: number,
    size: number,
  ): void;
  writeExpectations(from: number, to: number, valuesAt: number, count: number, outAt: number): void;

  locateModel(dimensions: number, general: number, leavesAt: number, loadingsAt: number, size: number): void;
  locateAnswers(startsAt: number, leavesAt: number, weightsAt: number): void;
  locateTable(at: number): void;
  locateTerms(at: number): void;
  locateRule(generalAt: number, pointsAt: number, specificAt: number, each: number, workAt: number): void;
  fitFrames(from: number, to: number, framesAt: number, isStretched: boolean): void;
  writeMoments(pattern: number, frameAt: number, outAt: number): void;
  addGradient(from: number, to: number, framesAt: number, outAt: number): number;
  addShiftedGradients(from: number, to: number, framesAt: number, count: number, bytes: number, outAt: number): void;
  addTermProducts(from: number, to: number, framesAt: number, isCovariance: boolean, band: number, outAt: number): void;
}

/** The kernel takes points ten at a time, and needs every probability to be at least this. */
export const CHUNK = 10;
export const LEAST_PROBABILITY = 1e-150;

const PAGE = 2 ** 16;
const CACHE_LINE = 64;

let compiled: WebAssembly.Module | undefined;

/** An instance of the kernel, with a memory of its own. */
export class Kernel {
  readonly run: Exports;
  private end: number;

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(kernelBase64), (letter) => letter.charCodeAt(0)));
    this.run = new WebAssembly.Instance(compiled).exports as unknown as Exports;
    this.end = this.run.heapBase() + 1;
  }

  /** The address of so many bytes of zeros. It ends the life of every view. */
  allocate(bytes: number): number {
    const at = Math.ceil(this.end / CACHE_LINE) * CACHE_LINE;
    this.end = at + bytes;
    const lacking = this.end - this.run.memory.buffer.byteLength;
    if (lacking > 0) this.run.memory.grow(Math.ceil(lacking / PAGE));
    return at;
  }

  write(at: number, values: ArrayBufferView): void {
    this.bytes(at, values.byteLength).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  }

  store(values: ArrayBufferView): number {
    const at = this.allocate(values.byteLength);
    this.write(at, values);
    return at;
  }

  singles(at: number, length: number): Float32Array {
    return new Float32Array(this.run.memory.buffer, at, length);
  }

  numbers(at: number, length: number): Float64Array {
    return new Float64Array(this.run.memory.buffer, at, length);
  }

  bytes(at: number, length: number): Uint8Array {
    return new Uint8Array(this.run.memory.buffer, at, length);
  }
}
