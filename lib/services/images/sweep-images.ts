import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";

/** One course may show another workspace's image by its address, so every course counts. */
const settleDueImages = sql(
  `with published as (
     select distinct found[1] as name from ogive.catalog_versions, regexp_matches(document, $address, 'g') as found
     where document like '%/api/images/%'
   ), drafted as (
     select distinct found[1] as name from ogive.draft_entries, regexp_matches(concat(value, clashes), $address, 'g') as found
   ), removed as (
     delete from ogive.images
     where expires_at < now() and name not in (select name from published union select name from drafted)
   )
   update ogive.images
   set expires_at = case when name not in (select name from published) then now() + interval '7 days' end
   where expires_at < now() and name in (select name from published union select name from drafted)`,
);

/** Of the images whose time is up, keeps for good those that a version shows, and removes those that no draft does. */
export async function sweepImages(): Promise<void> {
  const due = await prisma().image.findFirst({ where: { expiresAt: { lt: new Date() } }, select: { name: true } });
  if (due) await settleDueImages.run(prisma(), { address: String.raw`/api/images/([0-9a-f]{64}\.[a-z]+)` });
}
