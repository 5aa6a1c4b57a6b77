import { prisma } from "@/lib/db/prisma";
import { DAY_MS } from "@/lib/engine/learning/events";

/** Reviews last a day, and so do the images of one that was not published. */
export async function sweepImports(): Promise<void> {
  await prisma().image.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  await prisma().importEntry.deleteMany({ where: { job: { finishedAt: { lt: new Date(Date.now() - DAY_MS) } } } });
}
