/** A Prisma condition that finds `search` anywhere in a text, in any case. Its % and _ are no wildcards. */
export function containing(search: string) {
  return {
    contains: search
      .trim()
      .replaceAll("\0", "")
      .replace(/[\\%_]/g, "\\$&"),
    mode: "insensitive",
  } as const;
}
