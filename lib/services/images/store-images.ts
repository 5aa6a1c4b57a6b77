import { pool } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { imageAddress, readImage, type Image } from "@/lib/formats/images";
import { authorize, type Principal } from "../accounts/principal";

export async function storeImages(principal: Principal, workspaceId: string, images: Iterable<Image>): Promise<void> {
  authorize(principal, workspaceId, "catalogs:write");
  for (const { name, bytes } of images) {
    await pool().query(
      "insert into ogive.images (name, workspace_id, bytes) values ($1, $2, $3) on conflict do nothing",
      [name, workspaceId, bytes],
    );
  }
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
