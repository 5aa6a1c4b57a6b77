/* The one client, and the one kind of transaction. Prisma's calls and `sql` statements both run on either. */
import { AsyncLocalStorage } from "node:async_hooks";
import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { perProcess } from "@/lib/per-process";
import { PrismaClient, type Prisma } from "./generated/client";
import { pool } from "./pool";

/** The client, or a transaction. */
export type Db = Omit<Prisma.TransactionClient, `$${string}`>;

declare const isTransaction: unique symbol;

/** A function that takes this commits together with its caller. */
export type Transaction = Db & { [isTransaction]: true };

export type CatalogWhere = Prisma.CatalogWhereInput;

/** The connection of a transaction, for as long as that is open. */
interface Lease {
  connection?: pg.PoolClient;
}

const opening = perProcess("opening-transaction", () => new AsyncLocalStorage<Lease>());
const leases = perProcess("transaction-connections", () => new WeakMap<Db, Lease>());

/** The pool as Prisma sees it. Prisma asks for a connection only to begin a transaction, which is told of it here. */
function lendingPool(source: pg.Pool): pg.Pool {
  async function connect(): Promise<pg.PoolClient> {
    const lease = opening().getStore();
    const connection = await source.connect();
    if (lease) lease.connection ??= connection;
    return connection;
  }
  return Object.create(source, { connect: { value: connect }, query: { value: source.query.bind(source) } }) as pg.Pool;
}

/**
 * Prisma's own limits are out of reach. The pool limits the wait for a connection, and a transaction that Prisma ended by
 * itself would leave its statements running outside it.
 */
const transactionOptions = { maxWait: 60_000, timeout: 2 ** 31 - 1 };

const client = perProcess(
  "prisma",
  () => new PrismaClient({ adapter: new PrismaPg(lendingPool(pool())), transactionOptions }),
);

export const prisma = (): Db => client();

/** For better-auth, which makes transactions of its own. */
export const wholeClient = (): PrismaClient => client();

/** Commits if `work` returns, and rolls back if it throws. With `isSnapshot`, all its reads are of one moment. */
export function transaction<T>(work: (db: Transaction) => Promise<T>, { isSnapshot = false } = {}): Promise<T> {
  const lease: Lease = {};
  async function run(db: Db): Promise<T> {
    leases().set(db, lease);
    try {
      return await work(db as Transaction);
    } finally {
      lease.connection = undefined;
    }
  }
  const isolationLevel = isSnapshot ? "RepeatableRead" : undefined;
  return opening().run(lease, () => client().$transaction(run, { isolationLevel }));
}

export const isInTransaction = (db: Db): db is Transaction => leases().has(db);

/** For the files of this folder, which speak to Postgres directly. */
export function heldConnection(db: Transaction): pg.PoolClient {
  const connection = leases().get(db)?.connection;
  if (!connection) throw new Error("The transaction has ended");
  return connection;
}
