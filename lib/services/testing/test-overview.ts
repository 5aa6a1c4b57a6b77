import type { Delivery } from "@/lib/catalog/tests/schema";
import { itemsWithoutContent, longestLength, runnableTest } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { Visitor } from "../accounts/principal";
import { may } from "../accounts/rights";
import { attemptsLeft, deliveryUnder, nextAttempt, openingAt, termsOfAttempt } from "../assignments/terms";
import type { PublishedCatalog } from "../catalogs/find-catalog";
import { summariesWhere } from "../catalogs/list-catalogs";
import { loadVersion } from "../catalogs/versions";
import { render } from "../questions/present";
import { admitToTest, attemptsAllowed, isOffered, type Entrance } from "./access";
import { closeOverdueAttempts } from "./close-overdue";
import { findTest, type TestAddress } from "./find-test";
import { idleLimitMs } from "./kiosk";
import { allowedMs } from "./open-attempt";
import { listOwnAttempts, type OwnAttempt } from "./own-attempts";
import { allowsGoingBack } from "./sheet";
import { backgroundField } from "./start-attempt";

export interface OfferedTest extends TestAddress {
  name: string;
  description?: string;
  courseName: string;
  isPreview: boolean;
  isCompleted: boolean;
  isDeliverable: boolean;
}

/** A course's tests that are offered to a learner; in a preview, all. */
export async function listOfferedTests(
  catalog: PublishedCatalog,
  { userId, mayTakeCourse, isPreview = false }: { userId?: string; mayTakeCourse: boolean; isPreview?: boolean },
): Promise<OfferedTest[]> {
  const version = await loadVersion(catalog.versionId);
  const { tests = [], display_name: courseName } = version.catalog;
  const enrolments =
    userId && tests.length > 0
      ? await prisma().testEnrolment.findMany({ where: { catalogRowId: catalog.rowId, userId, isPreview } })
      : [];
  return tests.flatMap((definition) => {
    const enrolment = enrolments.find(({ testId }) => testId === definition.test_id);
    if (!isPreview && !isOffered(definition.delivery, mayTakeCourse, enrolment)) return [];
    return {
      workspaceId: catalog.workspaceId,
      catalogId: catalog.catalogId,
      testId: definition.test_id,
      courseName,
      isPreview,
      name: definition.display_name || definition.test_id,
      description: definition.description,
      isCompleted: !definition.delivery.kiosk && (enrolment?.isCompleted ?? false),
      isDeliverable: itemsWithoutContent(version, runnableTest(version, definition)).length === 0,
    };
  });
}

/** The tests that a visitor has been enrolled in or has begun, in any course. */
export async function listOwnTests(visitor: Visitor): Promise<OfferedTest[]> {
  if (visitor.kind !== "person") return [];
  const own = { userId: visitor.id, isPreview: false };
  const enrolments = await prisma().testEnrolment.findMany({ where: own });
  const tests: OfferedTest[] = [];
  for (const catalog of await summariesWhere({ testEnrolments: { some: own } })) {
    const offered = await listOfferedTests(catalog, {
      userId: visitor.id,
      mayTakeCourse: may(visitor, "course:take", catalog),
    });
    tests.push(
      ...offered.filter((test) =>
        enrolments.some(({ catalogRowId, testId }) => catalogRowId === catalog.rowId && testId === test.testId),
      ),
    );
  }
  return tests;
}

/** What a learner sees before a test. It has no access code, key or design in it. */
export interface TestOverview extends Omit<OfferedTest, "isCompleted"> {
  mayTakeCourse: boolean;
  instructions?: SafeHtml;
  longest: number;
  isFixedLength: boolean;
  canGoBack: boolean;
  passPercent?: number;
  /** Set on a shared computer: how long someone may be idle before they are forgotten. */
  kioskIdleMs?: number;
  testMs?: number;
  itemMs?: number;
  feedback: Delivery["feedback"];
  needsCode: boolean;
  needsAccount: boolean;
  background: { field: string; label: string; options?: string[]; required: boolean }[];
  /** Absent if there is no limit. */
  attemptsLeft?: number;
  /** Set while an assignment of it has yet to open. */
  opensAt?: number;
  /** When an attempt that is begun now must end. */
  closesAt?: number;
  isClosed: boolean;
  /** Newest first. */
  attempts: OwnAttempt[];
}

export async function readTestOverview(
  visitor: Visitor,
  address: TestAddress,
  entrance: Entrance,
): Promise<TestOverview> {
  const published = await findTest(address);
  const { catalog, version, definition } = published;
  if (visitor.kind === "person") await closeOverdueAttempts({ catalogRowId: catalog.rowId, userId: visitor.id });
  const { enrolment, assigned } = await admitToTest(visitor, published, entrance);
  const { attempts = [], extraAttempts = 0 } = enrolment ?? {};
  const now = Date.now();
  const isPreview = entrance.isPreview ?? false;
  const isKiosk = definition.delivery.kiosk === true && !isPreview;
  // There a guest starts afresh each time.
  const used = isKiosk && visitor.kind === "person" && visitor.isGuest ? [] : attempts;
  const allowed = attemptsAllowed(definition.delivery, extraAttempts);
  const opening = openingAt(assigned, now, { earlier: used, allowed });
  const terms = termsOfAttempt(
    assigned,
    attempts.find(({ finishedAt }) => !finishedAt) ?? nextAttempt(opening, now),
    now,
  );
  const extraTimePercent = Math.max(enrolment?.extraTimePercent ?? 0, terms.extraTimePercent);
  const delivery = deliveryUnder(definition.delivery, terms);
  const test = runnableTest(version, definition);
  const limit = (seconds?: number) => seconds && allowedMs(seconds, extraTimePercent);
  return {
    ...address,
    isPreview,
    attempts: enrolment && !isKiosk ? await listOwnAttempts(enrolment.id) : [],
    canGoBack: allowsGoingBack(version, test, delivery),
    passPercent: test.form.type === "fixed" ? definition.grading?.pass_percent : undefined,
    kioskIdleMs: isKiosk ? idleLimitMs(delivery) : undefined,
    feedback: delivery.feedback,
    name: definition.display_name || definition.test_id,
    description: definition.description,
    courseName: version.catalog.display_name,
    mayTakeCourse: may(visitor, "course:take", catalog),
    isDeliverable: itemsWithoutContent(version, test).length === 0,
    instructions: delivery.instructions ? render(delivery.instructions) : undefined,
    longest: longestLength(test),
    isFixedLength: ["fixed", "survey"].includes(test.form.type) && !definition.design.stop && test.seeds.length === 0,
    testMs: limit(delivery.time_limit_seconds),
    itemMs: limit(delivery.item_time_limit_seconds),
    needsCode: delivery.access_code !== undefined,
    needsAccount: !delivery.allow_guests && (visitor.kind !== "person" || visitor.isGuest),
    background: (delivery.background ?? []).map(({ id, label, options, required = false }) => ({
      field: backgroundField(id),
      label,
      options,
      required,
    })),
    attemptsLeft: delivery.max_attempts === undefined || isPreview ? undefined : attemptsLeft(opening),
    opensAt: opening.state === "not_open_yet" ? opening.opensAt : undefined,
    closesAt: Number.isFinite(terms.closesAt) ? terms.closesAt : undefined,
    isClosed: opening.state === "closed",
  };
}
