import { z } from "zod";
import { text } from "@/lib/catalog/fields";
import type { Delivery } from "@/lib/catalog/tests/schema";
import { itemsWithoutContent, runnableTest } from "@/lib/catalog/tests/test-bank";
import { failure, invalidInput, problem } from "@/lib/errors";
import { requestContext } from "@/lib/request-context";
import { parseInput } from "@/lib/validation";
import { asPerson } from "../accounts/guests";
import { stranger, type Visitor } from "../accounts/principal";
import { may } from "../accounts/rights";
import { signInProvider } from "../accounts/sign-in";
import type { CookieChange, RequestCookies } from "../accounts/sign-in/provider";
import { forgive, spend, type RateLimit } from "../rate-limit";
import { sameSecret } from "../tokens";
import { admitToTest, type Entrance } from "./access";
import { closeOverdueAttempts } from "./close-overdue";
import { findTest, type PublishedTest, type TestAddress } from "./find-test";
import { insertAttempt } from "./insert-attempt";
import { forgetOpenAttempts } from "./kiosk";
import { inStepTransaction } from "./take-turns";

/** The form's field for a background question. */
export const backgroundField = (id: string): string => `background-${id}`;

export function readBackground(
  { background = [] }: Delivery,
  form: Record<string, unknown>,
  { fieldOf = backgroundField, subject = "The form" } = {},
): Record<string, string> {
  const fields = background.map(({ id, options, required }) => {
    const answer = options ? z.enum(options) : z.string().trim().max(1000).pipe(text);
    return [
      fieldOf(id),
      z.preprocess(
        (value) => (typeof value === "string" && value.trim() === "" ? undefined : value),
        required ? answer : answer.optional(),
      ),
    ] as const;
  });
  const given = parseInput(z.object(Object.fromEntries(fields)), form, subject);
  return Object.fromEntries(background.map(({ id }) => [id, given[fieldOf(id)] ?? ""]));
}

const refusal = "too_many_wrong_codes";
const codeTries: RateLimit = { name: "access-code", uses: 10, seconds: 300, refusal };
/** Those who are not signed in share their address's tries, and a whole class may be behind it. */
const sharedCodeTries: RateLimit = { name: "access-code-by-address", uses: 200, seconds: 300, refusal };

async function checkCode({ definition, catalog }: PublishedTest, visitor: Visitor, given: unknown): Promise<void> {
  const { access_code: code } = definition.delivery;
  if (code === undefined) return;
  const isSignedIn = visitor.kind === "person" && !visitor.isGuest;
  const limit = isSignedIn ? codeTries : sharedCodeTries;
  const who = isSignedIn ? visitor.id : requestContext().getStore()?.address;
  const subject = `${catalog.rowId} ${definition.test_id} ${who ?? ""}`;
  await spend(limit, subject);
  const tidy = (value: string) => value.trim().toLowerCase();
  if (typeof given !== "string" || !sameSecret(tidy(given), tidy(code)))
    throw invalidInput("The form", [problem("code", "wrong_access_code")]);
  await forgive(limit, subject);
}

/** On a shared computer everyone is a new guest, but for a learner who has signed in. Staff who set it up are signed out. */
async function newcomerAtKiosk(visitor: Visitor, { catalog, definition }: PublishedTest, sent: RequestCookies) {
  await forgetOpenAttempts(visitor, { ...catalog, testId: definition.test_id });
  const isSignedIn = visitor.kind === "person" && !visitor.isGuest;
  const isStaff = may(visitor, "course:preview", catalog) && definition.delivery.allow_guests;
  if (isSignedIn && !isStaff) return asPerson(visitor);
  const { person, cookies } = await asPerson(stranger);
  return { person, cookies: isSignedIn ? [...(await signInProvider().signOut(sent)), ...cookies] : cookies };
}

/**
 * Begins an attempt, or finds the one under way. `form` has the access code and the background answers, and `sent` is
 * the browser's cookies.
 */
export async function startAttempt(
  visitor: Visitor,
  address: TestAddress,
  entrance: Entrance,
  form: Record<string, unknown> = {},
  sent: RequestCookies = [],
): Promise<{ attemptId: string; cookies: CookieChange[] }> {
  const published = await findTest(address);
  const { version, definition, catalog } = published;
  await admitToTest(visitor, published, entrance);
  if (!definition.delivery.allow_guests && (visitor.kind !== "person" || visitor.isGuest))
    throw failure("unauthorized", "test_needs_account");
  if (itemsWithoutContent(version, runnableTest(version, definition)).length > 0)
    throw failure("conflict", "test_kept_elsewhere");
  const background = readBackground(definition.delivery, form);
  await checkCode(published, visitor, form.code);

  const isKiosk = definition.delivery.kiosk && !entrance.isPreview;
  const { person, cookies } = await (isKiosk ? newcomerAtKiosk(visitor, published, sent) : asPerson(visitor));
  await closeOverdueAttempts({ catalogRowId: catalog.rowId, userId: person.id });
  const attemptId = await inStepTransaction((step) =>
    insertAttempt(
      step,
      published,
      { userId: person.id, personId: person.id, isPreview: entrance.isPreview },
      { background, isInBrowser: true },
    ),
  );
  return { attemptId, cookies };
}
