import { createHmac } from "node:crypto";
import { secretFor } from "@/lib/services/secret";
import { sameSecret } from "@/lib/services/tokens";

/** Makes and opens the opaque strings that a client hands back. Each is good only in the workspace that it was made for. */
export interface Seal {
  close(fields: readonly string[]): string;
  /** The fields, or nothing if the context was changed or is another workspace's. */
  open(context: string): string[] | undefined;
}

const SIGNATURE_LENGTH = 27;

export async function sealFor(kind: "session" | "recommendation" | "access token", workspaceId: string): Promise<Seal> {
  const key = await secretFor(`${kind} context ${workspaceId}`);
  const signed = (payload: string) =>
    payload + createHmac("sha256", key).update(payload).digest("base64url").slice(0, SIGNATURE_LENGTH);
  return {
    close: (fields) => signed(Buffer.from(fields.join(" ")).toString("base64url")),
    open(context) {
      const payload = context.slice(0, -SIGNATURE_LENGTH);
      return sameSecret(signed(payload), context) ? Buffer.from(payload, "base64url").toString().split(" ") : undefined;
    },
  };
}

export const NOT_OURS = "was changed, or was not issued to this workspace";
