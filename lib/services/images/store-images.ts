import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import { imageAddress, readImage, type Image } from "@/lib/formats/images";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";

const upsertImage = sql(
  `insert into ogive.images as i (name, workspace_id, bytes, expires_at)
   values ($name, $workspaceId, $bytes, now() + make_interval(days => $days))
   on conflict (name, workspace_id) do update set expires_at = greatest(i.expires_at, excluded.expires_at)
   where i.expires_at is not null`,
);

/** Each is removed after a day if it is for a review, and otherwise after a week, unless a course or a draft then shows it. */
export async function storeImages(
  principal: Principal,
  workspaceId: string,
  images: Iterable<Image>,
  { isForReview = false } = {},
): Promise<void> {
  authorize(principal, "catalogs:create", { workspaceId });
  const days = isForReview ? 1 : 7;
  for (const { name, bytes } of images) await upsertImage.run(prisma(), { name, workspaceId, bytes, days });
}

/** How many of these images the workspace does not keep. */
export async function countLacking(workspaceId: string, names: string[]): Promise<number> {
  return names.length - (await prisma().image.count({ where: { workspaceId, name: { in: names } } }));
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
