import { errorSchema } from "../http/failure";
import type { Protocol } from "../openapi/described";
import { engineReply, engineRequest } from "./next-items-route";
import { tokenError, tokenReply, tokenRequest } from "./token-route";

export const learnosityDescription: Protocol = {
  name: "Learnosity self-hosted",
  description:
    "Ogive as the engine. The names in `current_items` and in the reply, but for `custom_state`, are unverified.",
  security: ["accessToken"],
  error: errorSchema,
  operations: [
    {
      id: "getToken",
      method: "POST",
      path: "/v1/adaptive/oauth2/token",
      summary: "Get an access token",
      security: ["clientPair", "none"],
      form: tokenRequest,
      reply: tokenReply,
      error: tokenError,
    },
    {
      id: "getNextItems",
      method: "POST",
      path: "/v1/adaptive/getNextItems",
      summary: "Get the next item after these scores",
      body: engineRequest,
      reply: engineReply,
    },
  ],
};
