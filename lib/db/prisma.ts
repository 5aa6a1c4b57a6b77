import { PrismaPg } from "@prisma/adapter-pg";
import { perProcess } from "@/lib/per-process";
import { PrismaClient, type Prisma } from "./generated/client";
import { pool } from "./pool";

export const prisma = perProcess(
  "prisma",
  () => new PrismaClient({ adapter: new PrismaPg(pool()), transactionOptions: { maxWait: 15_000, timeout: 120_000 } }),
);

export type Transaction = Prisma.TransactionClient;
export type CatalogWhere = Prisma.CatalogWhereInput;
