import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import { imageAddress, readImage, type Image } from "@/lib/formats/images";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";

const upsertImage = sql(
  `insert into ogive.images as i (name, workspace_id, bytes, expires_at)
   values ($name, $workspaceId, $bytes, case when $isForReview then now() + interval '1 day' end)
   on conflict (name, workspace_id) do update set expires_at = excluded.expires_at where i.expires_at is not null`,
);

/** Images that are only for a review are dropped after a day, unless they are stored for good meanwhile. */
export async function storeImages(
  principal: Principal,
  workspaceId: string,
  images: Iterable<Image>,
  { isForReview = false } = {},
): Promise<void> {
  authorize(principal, "catalogs:create", { workspaceId });
  for (const { name, bytes } of images) await upsertImage.run(prisma(), { name, workspaceId, bytes, isForReview });
}

/** How many of these images the workspace does not keep. */
export async function countLacking(workspaceId: string, names: string[]): Promise<number> {
  return names.length - (await prisma().image.count({ where: { workspaceId, name: { in: names }, expiresAt: null } }));
}

/** Gives the address to write in Markdown. The same bytes always get the same one. */
export async function uploadImage(
  principal: Principal,
  workspaceId: string,
  bytes: Uint8Array,
): Promise<{ url: string }> {
  authorize(principal, "catalogs:create", { workspaceId });
  const image = readImage(bytes);
  if ("fault" in image) throw failure("bad_request", "not_an_image", { fault: image.fault });
  await storeImages(principal, workspaceId, [image]);
  return { url: imageAddress(image.name) };
}
