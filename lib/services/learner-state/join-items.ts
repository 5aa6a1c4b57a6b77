import { prisma, transaction, type Transaction } from "@/lib/db/prisma";
import { describeProblem, failure, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { ConnectedApp } from "../accounts/principal";
import { openTo, summariesWhere } from "../catalogs/list-catalogs";
import { loadVersion } from "../catalogs/versions";
import type { Bearer } from "../connections/identify-bearer";
import { lockConnection } from "../connections/tokens";
import { listOfferedTests } from "../testing/test-overview";
import { addressesOf, type ItemAddress } from "./item-address";
import { stepsOf } from "./list-items";

export interface JoinRequest {
  /** The token's own learner, if left out. */
  userId?: string;
  itemId: string;
}

type Learner = NonNullable<ConnectedApp["learner"]>;

/** The connection's learner. Without one it gets a new guest, whatever name it gives: a name never finds a person. */
async function learnerOf(db: Transaction, connectionId: string, alias: string | undefined): Promise<Learner> {
  const connection = await lockConnection(db, connectionId);
  if (!connection) throw failure("unauthorized", "token_revoked");
  if (connection.personId)
    return { personId: connection.personId, userId: connection.guestAlias ?? connection.personId };
  const guest = await db.person.create({ data: { name: "Guest of an app" } });
  await db.connection.update({ where: { id: connectionId }, data: { personId: guest.id, guestAlias: alias } });
  return { personId: guest.id, userId: alias ?? guest.id };
}

type OpenItem = ItemAddress & { rowId: string };

/** With no person, what is open to a new guest. */
async function findOpen(
  personId: string | undefined,
  addresses: readonly ItemAddress[],
): Promise<OpenItem | undefined> {
  for (const address of addresses) {
    const where = { workspaceId: address.workspaceId, catalogId: address.catalogId };
    const [catalog] = await summariesWhere(where);
    if (!catalog) continue;
    const mayTakeCourse =
      catalog.isPublic ||
      (personId !== undefined && (await prisma().catalog.count({ where: { ...where, ...openTo(personId) } })) > 0);
    const tests =
      address.testId === undefined ? undefined : await listOfferedTests(catalog, { userId: personId, mayTakeCourse });
    const isOpen = tests
      ? tests.some(({ testId }) => testId === address.testId)
      : mayTakeCourse && stepsOf(await loadVersion(catalog.versionId)).length > 0;
    if (isOpen) return { ...address, rowId: catalog.rowId };
  }
  return undefined;
}

function refuse(code: "forbidden" | "not_found", problems: Problem[]): void {
  if (problems[0]) throw failure(code, "nothing_joined", { problem: describeProblem(problems[0]) }, { problems });
}

/** Starts recording the token's learner's state for each item: all of them, or none. Joining again changes nothing. */
export async function joinItems(
  bearer: Bearer,
  requests: readonly JoinRequest[],
): Promise<(ItemAddress & { userId: string })[]> {
  if (bearer.kind === "stranger") throw failure("unauthorized", "join_needs_token");
  if (bearer.kind === "key") throw failure("forbidden", "join_refuses_key");
  if (requests.length === 0) return [];

  const found: OpenItem[] = [];
  const missing: Problem[] = [];
  for (const [at, { itemId }] of requests.entries()) {
    const item = await findOpen(bearer.learner?.personId, addressesOf(itemId, bearer));
    // A private course looks the same as one that does not exist.
    if (item) found.push(item);
    else missing.push({ path: `items[${at}].itemId`, message: `no item ${quote(itemId)} is open to this learner` });
  }

  return transaction(async (db) => {
    const named = requests.find(({ userId }) => userId !== undefined)?.userId;
    const { personId, userId } = await learnerOf(db, bearer.connectionId, named);
    const message = `this token is for the user ${quote(userId)} alone`;
    refuse(
      "forbidden",
      requests.flatMap((request, at) =>
        (request.userId ?? userId) === userId ? [] : { path: `items[${at}].userId`, message },
      ),
    );
    refuse("not_found", missing);

    // In one order, so that two joins at once cannot deadlock.
    const rows = found
      .toSorted((a, b) => `${a.rowId} ${a.testId ?? ""}`.localeCompare(`${b.rowId} ${b.testId ?? ""}`))
      .map(({ rowId, testId }) => ({ testId, learner: { catalogRowId: rowId, userId: personId, personId } }));
    await db.enrolment.createMany({
      data: rows.flatMap(({ testId, learner }) => (testId ? [] : learner)),
      skipDuplicates: true,
    });
    await db.testEnrolment.createMany({
      data: rows.flatMap(({ testId, learner }) => (testId ? { ...learner, testId } : [])),
      skipDuplicates: true,
    });
    return found.map((item) => ({ ...item, userId }));
  });
}
