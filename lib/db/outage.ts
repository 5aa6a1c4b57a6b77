const NETWORK_CODES = ["ECONNREFUSED", "ECONNRESET", "EPIPE", "ETIMEDOUT", "EHOSTUNREACH", "ENOTFOUND", "EAI_AGAIN"];
/** Postgres's connection faults, shutdowns and lack of connections; and Prisma's own for the same. */
const DATABASE_CODES = /^(08...|57P0[1-3]|53300|P100[128]|P1017|P2024|P2037)$/;
/** pg gives these no code, and Prisma passes some on as text alone. */
const MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|is not queryable|terminating connection|database system is|Can't reach database server/;

/** Whether an error says that the database is out of reach, so that trying again later may work. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code = "", message, cause } = error as NodeJS.ErrnoException;
  return NETWORK_CODES.includes(code) || DATABASE_CODES.test(code) || MESSAGES.test(message) || isOutage(cause);
}
