import { z } from "zod";

const LIMIT_RULE = "must be a whole number from 1 to 200";

function decoded(cursor: string): unknown {
  try {
    return JSON.parse(Buffer.from(cursor, "base64url").toString());
  } catch {
    return undefined;
  }
}

/** A cursor is the sort key of a page's last entry, so entries that come or go meanwhile shift nothing. */
export function pageQuery<Key>(key: z.ZodType<Key>) {
  const cursor = z.string().transform((given, context) => {
    const { success, data } = key.safeParse(decoded(given));
    if (!success) context.addIssue({ code: "custom", message: "must be the next_cursor of this list" });
    return data;
  });
  return z.strictObject({
    limit: z.coerce.number({ error: LIMIT_RULE }).int(LIMIT_RULE).min(1, LIMIT_RULE).max(200, LIMIT_RULE).default(50),
    cursor: cursor.optional().describe("The `next_cursor` of the page before."),
  });
}

export const pageSchema = <Entry extends z.ZodType>(entry: Entry) =>
  z.object({ data: z.array(entry), next_cursor: z.string().nullable().describe("Null on the last page.") });

/** `entries` must run past `limit` if there is more. */
export function pageOf<Entry>(entries: Entry[], limit: number, keyOf: (entry: Entry) => unknown) {
  const last = entries.length > limit ? entries[limit - 1] : undefined;
  const next_cursor = last === undefined ? null : Buffer.from(JSON.stringify(keyOf(last))).toString("base64url");
  return { data: entries.slice(0, limit), next_cursor };
}
