import { randomInt } from "node:crypto";
import type { Db } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";

/** No vowels, so that it spells nothing, and nothing that can be misread, such as 0, 1 or L. */
const ALPHABET = "BCDFGHJKMNPQRSTVWXZ23456789";
const LENGTH = 7;

export async function newClassCode(db: Db): Promise<string> {
  const code = Array.from({ length: LENGTH }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join("");
  return (await db.class.count({ where: { code } })) > 0 ? newClassCode(db) : code;
}

/** The class of a code as a child types it, in either case and with any spaces or dashes. */
export async function classOfCode(db: Db, typed: string) {
  const code = typed
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[^A-Z\d]/g, "");
  const row = await db.class.findUnique({ where: { code } });
  if (!row) throw failure("not_found", "no_such_class_code");
  if (row.archivedAt) throw failure("forbidden", "class_has_ended");
  return row;
}
