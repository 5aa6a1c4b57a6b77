import { prisma } from "@/lib/db/prisma";
import { sweepConnections } from "../connections/sweep-connections";
import { sweepImports } from "../imports/sweep-imports";
import { sweepJobs } from "../jobs/queue";
import { closeOverdueAttempts } from "../testing/close-overdue";

/** Deletes what has expired or lain unused, and ends attempts whose time is up. Every reader checks expiry for itself, so a late sweep does no harm. */
export async function sweep(): Promise<void> {
  const past = { lt: new Date() };
  await prisma().rateLimit.deleteMany({ where: { resetsAt: past } });
  await prisma().invitation.deleteMany({ where: { expiresAt: past } });
  await prisma().passwordReset.deleteMany({ where: { expiresAt: past } });
  await prisma().authSession.deleteMany({ where: { expiresAt: past } });
  await prisma().pupilSession.deleteMany({ where: { expiresAt: past } });
  await prisma().keptReply.deleteMany({ where: { expiresAt: past } });
  await sweepConnections();
  await sweepImports();
  await sweepJobs();
  await closeOverdueAttempts();
}
