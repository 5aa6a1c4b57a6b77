import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { prisma } from "@/lib/db/prisma";
import { readJson } from "@/lib/formats/json";
import { DEFAULT_WORKSPACE, operator } from "../accounts/principal";
import { demoCatalogIds } from "../catalogs/demo-courses";
import { publishCatalog } from "../catalogs/publish-catalog";

const marker = { name: "demo_course", value: "added" };

/** Once for an install, so that a demo course which was changed or deleted stays so. */
export async function addDemoCourse(packageRoot: string): Promise<void> {
  if (await prisma().installValue.findUnique({ where: { name: marker.name } })) return;
  for (const name of demoCatalogIds.map((id) => `${id}.json`)) {
    const file = await readFile(join(packageRoot, "examples", name));
    await publishCatalog(operator, DEFAULT_WORKSPACE, readJson(file, name), { isPublic: true });
  }
  await prisma().installValue.createMany({ data: marker, skipDuplicates: true });
}
