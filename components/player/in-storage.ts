/** A browser may refuse storage, and then a draft lasts only as long as its page. */
export function inStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}
