import { failure } from "@/lib/errors";
import { limits } from "@/lib/formats/limits";
import { authorize } from "@/lib/services/accounts/rights";
import { findImage } from "@/lib/services/images/find-image";
import { uploadImage } from "@/lib/services/images/store-images";
import { failureResponse } from "../http/failure";
import { readBytes } from "../http/read-bytes";
import { browserRoute } from "./browser-route";

/** The body is the image. */
export const uploadImageRoute = browserRoute<{ workspace: string }>(async (person, request, { workspace }) => {
  authorize(person, "catalogs:create", { workspaceId: workspace });
  return uploadImage(person, workspace, await readBytes(request, limits.imageBytes, "The image"));
});

/** An SVG that is opened by itself is a document. This gives it no script, no network and no origin. */
const INERT = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

export async function imageRoute(_: Request, { params }: { params: Promise<{ name: string }> }): Promise<Response> {
  try {
    const image = await findImage((await params).name);
    if (!image) throw failure("not_found", "no_such_image");
    return new Response(image.bytes, {
      headers: {
        "content-type": image.type,
        "content-security-policy": INERT,
        "cache-control": "private, max-age=31536000, immutable",
      },
    });
  } catch (error) {
    return failureResponse(error);
  }
}
