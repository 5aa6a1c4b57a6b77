import { act } from "@/lib/services/learning/player/act";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { browserRoute } from "./browser-route";

export const playerRoute = browserRoute<{ session: string }>(async (person, request, { session }) =>
  act(person, session, await readJsonBody(request, bodyLimits.small)),
);
