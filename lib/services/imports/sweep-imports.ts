import { prisma } from "@/lib/db/prisma";
import { DAY_MS } from "@/lib/engine/learning/events";
import { sweepImages } from "../images/sweep-images";

/** Reviews last a day. The images that nothing shows go with them. */
export async function sweepImports(): Promise<void> {
  await sweepImages();
  await prisma().importEntry.deleteMany({ where: { job: { finishedAt: { lt: new Date(Date.now() - DAY_MS) } } } });
}
