import { z } from "zod";
import { prisma, type Db, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { newToken, sha256 } from "../tokens";

/** Each kind's prefix, and how many seconds it lives. */
const kinds = {
  lasting: { prefix: "ogl_", seconds: null },
  one_time: { prefix: "ogt_", seconds: 60 },
  /** Long enough to sign in, or to sign up, and read the page. */
  request: { prefix: "ogr_", seconds: 30 * 60 },
};

export type TokenKind = keyof typeof kinds;

export const REQUEST_SECONDS = kinds.request.seconds;

export const isOfKind = (token: string, kind: TokenKind): boolean => token.startsWith(kinds[kind].prefix);

/**
 * Times come from the database's clock, which all processes share. It goes by a select, so that a connection revoked a moment
 * ago gives a dead token and not an error.
 */
const insertToken = sql(
  `insert into ogive.connection_tokens (token_hash, connection_id, kind, expires_at)
   select $tokenHash, id, $kind, now() + make_interval(secs => $seconds)
   from ogive.connections where id = $connectionId for key share`,
);

export async function issueToken(connectionId: string, kind: TokenKind, db: Db = prisma()): Promise<string> {
  const { prefix, seconds } = kinds[kind];
  const { token, tokenHash } = newToken(prefix);
  await insertToken.run(db, { tokenHash, connectionId, kind, seconds });
  return token;
}

const deleteToken = sql(
  `delete from ogive.connection_tokens where token_hash = $tokenHash and kind = $kind and expires_at > now()
   returning connection_id as id`,
  { id: z.string() },
);

/** Uses a token up and returns its connection's id. Of any number of simultaneous calls, one gets it. */
export async function spendToken(
  token: string,
  kind: "one_time" | "request",
  db: Db = prisma(),
): Promise<string | undefined> {
  return (await deleteToken.first(db, { tokenHash: sha256(token), kind }))?.id;
}

/** A connection and its first long-lived token. With a person, it is approved from the start. */
export async function createConnection(approval?: { personId: string; name: string }): Promise<string> {
  const { token, tokenHash } = newToken(kinds.lasting.prefix);
  await prisma().connection.create({
    data: { ...approval, approvedAt: approval && new Date(), tokens: { create: { tokenHash, kind: "lasting" } } },
  });
  return token;
}

const lockRow = sql("select from ogive.connections where id = $id for no key update");

/** The connection, which nobody else can change until the transaction ends. */
export async function lockConnection(db: Transaction, id: string) {
  await lockRow.run(db, { id });
  return db.connection.findUnique({ where: { id } });
}
