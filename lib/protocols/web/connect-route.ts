import { redirect } from "next/navigation";
import { paths } from "@/lib/paths";
import { displayName } from "@/lib/services/accounts/fields";
import { openRequest } from "@/lib/services/connections/approval";
import { applyCookies } from "./visitor";

/** Where an app sends a person. The token is spent here, so it is of no use to whoever later sees this address. */
export async function connectRoute(request: Request): Promise<never> {
  const query = new URL(request.url).searchParams;
  const token = query.get("token") ?? query.get("authToken");
  if (token === null) redirect("/account#apps");
  await applyCookies([await openRequest(token)]);
  redirect(paths.approveConnection(displayName.catch("").parse(query.get("name"))));
}

/** A link checker's HEAD must not spend the token. */
export const connectProbe = (): Response => new Response(null, { status: 204 });
