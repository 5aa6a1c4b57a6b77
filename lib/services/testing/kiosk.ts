/* Tests on a shared computer, which forgets each person at the end or when they are idle. */
import type { Delivery } from "@/lib/catalog/tests/schema";
import { prisma } from "@/lib/db/prisma";
import { OgiveError } from "@/lib/errors";
import { paths } from "@/lib/paths";
import type { Visitor } from "../accounts/principal";
import { signInProvider } from "../accounts/sign-in";
import type { CookieChange, RequestCookies } from "../accounts/sign-in/provider";
import { isUuid } from "../tokens";
import { findTest, linkSecretOf, type TestAddress } from "./find-test";
import { changeAttempt } from "./with-attempt";

const DEFAULT_IDLE_SECONDS = 120;

export const idleLimitMs = (delivery: Delivery): number => 1000 * (delivery.kiosk_idle_seconds ?? DEFAULT_IDLE_SECONDS);

/** Hands in what the visitor has open at the test on a kiosk, and puts it out of their reach. Returns how many there were. */
export async function forgetOpenAttempts(visitor: Visitor, { workspaceId, catalogId, testId }: TestAddress) {
  if (visitor.kind !== "person") return 0;
  const open = await prisma().attempt.findMany({
    where: {
      enrolment: { catalog: { workspaceId, catalogId }, testId, userId: visitor.id },
      progress: { path: ["kiosk", "isForgotten"], equals: false },
    },
    select: { id: true },
  });
  for (const { id } of open) await changeAttempt(id, (attempt) => attempt.forget());
  return open.length;
}

/**
 * Forgets whoever is at the computer. The test's first page asks too, without `isLeaving`: someone who has just signed
 * in to take it stays signed in, unless they have left an attempt open.
 */
export async function leaveKiosk(
  visitor: Visitor,
  cookies: RequestCookies,
  address: TestAddress,
  isLeaving: boolean,
): Promise<CookieChange[]> {
  const forgotten = await forgetOpenAttempts(visitor, address);
  const isSignedIn = visitor.kind === "person" && !visitor.isGuest;
  return isSignedIn && (isLeaving || forgotten > 0) ? signInProvider().signOut(cookies) : [];
}

/** Where the next person begins. It has the test's link, which was on that computer already. */
export async function kioskEntrance(address: TestAddress): Promise<string> {
  const test = await findTest(address).catch((error: unknown) => {
    if (error instanceof OgiveError && error.status === 404) return undefined;
    throw error;
  });
  const link = test?.definition.delivery.access === "link" ? await linkSecretOf(test) : undefined;
  return paths.test({ ...address, link });
}

/** The same from the id of an attempt, if that was taken on a kiosk. It says nothing else of the attempt. */
export async function kioskEntranceOf(attemptId: string): Promise<string | undefined> {
  if (!isUuid(attemptId)) return undefined;
  const found = await prisma().attempt.findFirst({
    where: { id: attemptId, progress: { path: ["kiosk", "idleMs"], gt: 0 } },
    select: { enrolment: { select: { testId: true, catalog: { select: { workspaceId: true, catalogId: true } } } } },
  });
  return found ? kioskEntrance({ ...found.enrolment.catalog, testId: found.enrolment.testId }) : undefined;
}
