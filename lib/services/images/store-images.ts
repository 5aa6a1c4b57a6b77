import { pool } from "@/lib/db/pool";
import { prisma } from "@/lib/db/prisma";
import { OgiveError } from "@/lib/errors";
import { imageAddress, readImage, type Image } from "@/lib/formats/images";
import { authorize, type Principal } from "../accounts/principal";

/** Images that are only for a review are dropped after a day, unless they are stored for good meanwhile. */
export async function storeImages(
  principal: Principal,
  workspaceId: string,
  images: Iterable<Image>,
  { isForReview = false } = {},
): Promise<void> {
  authorize(principal, workspaceId, "catalogs:write");
  for (const { name, bytes } of images) {
    await pool().query(
      `insert into ogive.images as i (name, workspace_id, bytes, expires_at)
       values ($1, $2, $3, case when $4 then now() + interval '1 day' end)
       on conflict (name, workspace_id) do update set expires_at = excluded.expires_at where i.expires_at is not null`,
      [name, workspaceId, bytes, isForReview],
    );
  }
}

/** How many of these images the workspace does not keep. Checks nobody's rights. */
export async function countLacking(workspaceId: string, names: string[]): Promise<number> {
  return names.length - (await prisma().image.count({ where: { workspaceId, name: { in: names }, expiresAt: null } }));
}

/** Gives the address to write in Markdown. The same bytes always get the same one. */
export async function uploadImage(
  principal: Principal,
  workspaceId: string,
  bytes: Uint8Array,
): Promise<{ url: string }> {
  authorize(principal, workspaceId, "catalogs:write");
  const image = readImage(bytes);
  if ("fault" in image) throw new OgiveError("bad_request", `The file ${image.fault}.`);
  await storeImages(principal, workspaceId, [image]);
  return { url: imageAddress(image.name) };
}
