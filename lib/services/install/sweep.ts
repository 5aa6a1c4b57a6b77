import { prisma } from "@/lib/db/prisma";

/** Deletes what has expired. Nothing depends on it running: every reader checks expiry for itself. */
export async function sweep(): Promise<void> {
  const past = { lt: new Date() };
  await prisma().rateLimit.deleteMany({ where: { resetsAt: past } });
  await prisma().invitation.deleteMany({ where: { expiresAt: past } });
  await prisma().passwordReset.deleteMany({ where: { expiresAt: past } });
  await prisma().authSession.deleteMany({ where: { expiresAt: past } });
}
