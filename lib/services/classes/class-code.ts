import { randomInt } from "node:crypto";
import type { Db } from "@/lib/db/prisma";

/** No vowels, so that it spells nothing, and nothing that can be misread, such as 0, 1 or L. */
const ALPHABET = "BCDFGHJKMNPQRSTVWXZ23456789";
const LENGTH = 7;

export async function newClassCode(db: Db): Promise<string> {
  const code = Array.from({ length: LENGTH }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join("");
  return (await db.class.count({ where: { code } })) > 0 ? newClassCode(db) : code;
}
