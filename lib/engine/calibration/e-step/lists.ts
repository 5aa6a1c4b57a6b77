/** Lists of whole numbers, end to end: list i is at `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  starts: Uint32Array;
  entries: Uint32Array;
}

/** Finds the earliest list that equals the newest, by open addressing on an FNV-1a hash. */
export function repeatFinder({ starts, entries }: Lists): (newest: number) => number {
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * starts.length)));
  return (newest) => {
    const first = starts[newest] ?? 0;
    const length = (starts[newest + 1] ?? 0) - first;
    let hash = 0x811c9dc5 | 0;
    for (let at = 0; at < length; at++) hash = Math.imul(hash ^ (entries[first + at] ?? 0), 0x01000193);
    for (let slot = (hash ^ (hash >>> 15)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const other = (slots[slot] ||= newest + 1) - 1;
      const start = starts[other] ?? 0;
      let same = (starts[other + 1] ?? 0) - start === length;
      for (let at = 0; same && at < length; at++) same = entries[start + at] === entries[first + at];
      if (same) return other;
    }
  };
}

/** For each of `count` numbers, the lists that hold it. */
export function invert({ starts, entries }: Lists, count: number): Lists {
  const inverse = { starts: new Uint32Array(count + 1), entries: new Uint32Array(entries.length) };
  for (let at = 0; at < entries.length; at++) {
    const after = (entries[at] ?? 0) + 1;
    inverse.starts[after] = (inverse.starts[after] ?? 0) + 1;
  }
  for (let at = 0; at < count; at++) inverse.starts[at + 1] = (inverse.starts[at + 1] ?? 0) + (inverse.starts[at] ?? 0);
  const next = inverse.starts.slice();
  for (let list = 0; list + 1 < starts.length; list++) {
    for (let at = starts[list] ?? 0; at < (starts[list + 1] ?? 0); at++) {
      const entry = entries[at] ?? 0;
      inverse.entries[next[entry] ?? 0] = list;
      next[entry] = (next[entry] ?? 0) + 1;
    }
  }
  return inverse;
}
