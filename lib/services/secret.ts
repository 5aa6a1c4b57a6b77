import { createHmac } from "node:crypto";
import { prisma } from "@/lib/db/prisma";
import { loadedPerProcess } from "@/lib/per-process";
import { newToken } from "./tokens";

/** Made at first use and kept in the database, so that all processes of an install agree with no setting. */
const installSecret = loadedPerProcess("secret", async () => {
  await prisma().installValue.createMany({ data: { name: "secret", value: newToken().token }, skipDuplicates: true });
  return (await prisma().installValue.findUniqueOrThrow({ where: { name: "secret" } })).value;
});

/** A key for one purpose, derived from the install's secret. */
export async function secretFor(purpose: string): Promise<string> {
  return createHmac("sha256", await installSecret())
    .update(purpose)
    .digest("base64url");
}
