/**
 * One value for the whole process, made on first use. A module-level variable would not do: the command line and each
 * of Next's bundles hold their own copy of a module, and a development server reloads them.
 */
export function perProcess<T>(name: string, create: () => T): () => T {
  const key = Symbol.for(`ogive.${name}`);
  const holder = globalThis as Record<symbol, T | undefined>;
  return () => (holder[key] ??= create());
}

/** The same for a value that is loaded. A failed load is tried again at the next use. */
export function loadedPerProcess<T>(name: string, load: () => Promise<T>): () => Promise<T> {
  const slot = perProcess<{ loading?: Promise<T> }>(name, () => ({}));
  return () =>
    (slot().loading ??= load().catch((error: unknown) => {
      slot().loading = undefined;
      throw error;
    }));
}
