import { z } from "zod";
import { limits } from "@/lib/formats/limits";
import { authorize } from "@/lib/services/accounts/rights";
import { reviewRoster } from "@/lib/services/classes/review-roster";
import { parseInput } from "@/lib/validation";
import { MEGABYTE, readJsonBody } from "../http/read-body";
import { browserRoute } from "./browser-route";

const file = z
  .object({ name: z.string().max(300), base64: z.string() })
  .transform(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, "base64") }));

const sourceSchema = z.union([z.object({ text: z.string() }), z.object({ files: z.array(file).max(100) })]);

/** Base 64 takes four bytes for three. */
const BODY_MEGABYTES = Math.ceil(((limits.rosterBytes / MEGABYTE) * 4) / 3);

/** Reviews a list of names for new classes, or for the class in `?class`. */
export const rosterRoute = browserRoute<{ workspace: string }>(async (person, request, { workspace: workspaceId }) => {
  authorize(person, "classes:create", { workspaceId });
  const classId = new URL(request.url).searchParams.get("class") ?? undefined;
  const source = parseInput(sourceSchema, await readJsonBody(request, BODY_MEGABYTES, "The list"), "The list");
  return reviewRoster(person, { workspaceId, classId }, source);
});
