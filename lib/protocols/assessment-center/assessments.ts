import { z } from "zod";
import { text } from "@/lib/catalog/fields";
import { hasScore } from "@/lib/engine/testing/result";
import { failure } from "@/lib/errors";
import { EMPTY_GUID } from "@/lib/formats/assessment-center/conventions";
import { readClientAttempt, serveClientAttempt } from "@/lib/services/testing/client-attempts";
import { openTest } from "@/lib/services/testing/find-test";
import { beginRegistered, readRegistration, register } from "@/lib/services/testing/registrations";
import { parseInput } from "@/lib/validation";
import { escapeHtml } from "../http/escape-html";
import { findForm, refuseIfClosed, type Call } from "./forms";
import { answerIn, formItem, wireItem } from "./items";
import type { Reply } from "./schemas";
import { dateText, estimateText } from "./values";

const DAY_MS = 86_400_000;
const USUAL_DAYS = 3;

export const assessmentFields = z.object({
  UID: text.max(200).default("").describe("Your name for the learner."),
  // One open-source client sends a word here.
  Expiration: z.string().optional().describe("Days; 3 unless it is a whole number of at most five digits."),
});

export const participantFields = z.object({
  ItemResponseOID: z.string().optional().describe("The chosen option, or the empty GUID to skip."),
  Response: z.string().optional().describe("The option's Value. Only the empty GUID, sent alone, has any effect."),
});

export async function orderAssessment(call: Call): Promise<Reply<"assessment">> {
  const { UID: label, Expiration = "" } = parseInput(assessmentFields, Object.fromEntries(call.fields));
  const expiresAt = new Date(Date.now() + DAY_MS * (/^-?\d{1,5}$/.test(Expiration) ? Number(Expiration) : USUAL_DAYS));
  const id = await register(call.client, (await findForm(call)).address, { label, expiresAt });
  return { OID: id, UID: escapeHtml(label), Expiration: dateText(expiresAt) };
}

/** An option that is not the current item's, as in a request sent twice, changes nothing. */
export async function participate(call: Call): Promise<Reply<"form"> | Reply<"error">> {
  const { client, oid, fields } = call;
  const registration = await readRegistration(client, client.workspaceId, oid.toLowerCase());
  // With status 200, which is where clients look for it.
  if (!registration.isFinished && registration.expiresAt.getTime() <= Date.now())
    return { Error: "This assessment has expired." };
  await beginRegistered(client, registration);
  const chosen = fields.get("ItemResponseOID") || (fields.get("Response") === EMPTY_GUID ? EMPTY_GUID : "");
  const { attempt, engineFault } = await serveClientAttempt(
    client,
    client.workspaceId,
    registration.id,
    chosen ? (itemId, { version }) => answerIn(formItem(call, version, itemId), chosen) : undefined,
  );
  if (engineFault) throw failure("unavailable", "outside_engine_ask_again", { cause: engineFault });
  const { next, answers } = attempt.row.state;
  return {
    DateFinished: dateText(attempt.row.finishedAt),
    Items: next ? [wireItem(formItem(call, attempt.version, next.itemId), answers.length + 1)] : [],
  };
}

export async function readResults(call: Call): Promise<Reply<"results">> {
  const { client, oid } = call;
  const registration = await readRegistration(client, client.workspaceId, oid.toLowerCase());
  const UID = escapeHtml(registration.label);
  if (!registration.isBegun) {
    const { definition } = await openTest(client, registration, "learning:write");
    return { Name: escapeHtml(definition.display_name), UID, DateFinished: "", ...estimateText(), Items: [] };
  }
  const { row, version, definition, terms } = await readClientAttempt(client, client.workspaceId, registration.id);
  // The estimate after each answer tells whether it was right.
  refuseIfClosed(client, { version, definition });
  const { answers, start } = row.state;
  const hasEstimate = terms.areMarksReleased && (row.result?.scales.some(hasScore) ?? true);
  const Items = answers.map(({ itemId, theta, se }, at) => {
    const item = formItem(call, version, itemId);
    const option = item.options.find(({ id }) => id === row.responses[at]?.entered?.[0]);
    // Clients take the newest item's estimate for the score.
    const final = at === answers.length - 1 ? row.result?.scales[0] : undefined;
    return {
      ...wireItem(item, at + 1),
      Position: String(at + 1),
      Response: option?.value ?? EMPTY_GUID,
      ItemResponseOID: option?.oid ?? EMPTY_GUID,
      ...estimateText(hasEstimate ? (final ?? { theta: theta[0], se: se[0] }) : undefined),
    };
  });
  const { Theta, StdError } =
    Items.at(-1) ?? estimateText(hasEstimate ? { theta: start.theta[0], se: start.se[0] } : undefined);
  const Name = escapeHtml(definition.display_name);
  const isLapsed = row.finishedAt !== null && row.finishedAt >= registration.expiresAt;
  return {
    Name,
    UID,
    DateFinished: dateText(isLapsed ? null : row.finishedAt),
    Theta,
    StdError,
    Items: Items.reverse(),
  };
}
