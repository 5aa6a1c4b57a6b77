import { beforeAll, expect, test } from "vitest";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { restoreVersion } from "@/lib/services/catalogs/restore-version";
import { setVisibility } from "@/lib/services/catalogs/set-visibility";
import { listVersions, readVersionChanges } from "@/lib/services/catalogs/version-history";
import { listCourseOverviews } from "@/lib/services/courses/course-overview";
import { joinByLink, readLinkSecret } from "@/lib/services/learning/course-link";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { firstOwner, newMember } from "../support/people";

useDatabase();
const at = (catalogId) => ({ workspaceId: "default", catalogId });

let owner;
beforeAll(async () => void (owner = await firstOwner()));

test("a restored version is published again as the newest, and the history says who changed what", async () => {
  const [first, second, course] = [chainCatalog("history"), chainCatalog("history"), at("history")];
  second.items[1].content.key = 7;
  await publishCatalog(operator, "default", first);
  await publishCatalog(operator, "default", second, { note: "A new key" });
  expect((await readVersionChanges(operator, course, 2)).changes).toEqual([
    { key: "item:t1-q1", kind: "item", name: "Question 1", change: "changed", fields: ["key"] },
  ]);

  const learner = await (await newMember(owner, "default", "learner")).me();
  await expect(restoreVersion(learner, course, 1)).rejects.toMatchObject({ status: 403 });
  for (const missing of [9, NaN, 1e12])
    await expect(restoreVersion(operator, course, missing)).rejects.toMatchObject({ status: 404 });

  expect(await restoreVersion(await owner.me(), course, 1)).toMatchObject({ version: 3 });
  expect(await readCatalog(operator, course)).toEqual(first);
  expect((await listVersions(operator, course)).versions).toMatchObject([
    { number: 3, isCurrent: true, authorName: "Test account", note: "Restored version 1" },
    { number: 2, isCurrent: false, authorName: null, note: "A new key" },
    { number: 1, isCurrent: false },
  ]);
});

test("a course that is open by link admits its holders, who outlast the link but not a change to invitations", async () => {
  const course = at("linked");
  const start = (visitor) => startPlayerSession(visitor, course, { mode: "learn" });
  await publishCatalog(operator, "default", chainCatalog("linked"));
  await expect(joinByLink(stranger, course, "")).rejects.toMatchObject({ status: 404 });
  await setVisibility(operator, course, "link");
  const link = await readLinkSecret(operator, course);
  await expect(start(stranger)).rejects.toMatchObject({ status: 404 });
  await expect(joinByLink(stranger, course, "a guess")).rejects.toMatchObject({ status: 404 });
  expect(await listCourseOverviews(stranger)).toEqual([]);

  const cookies = await joinByLink(stranger, course, link);
  await setVisibility(operator, course, "link");
  expect(await readLinkSecret(operator, course)).toBe(link);
  await setVisibility(operator, course, "link", { renewLink: true });
  await expect(joinByLink(stranger, course, link)).rejects.toMatchObject({ status: 404 });
  const guest = await identifyVisitor(cookies);
  expect(await listCourseOverviews(guest)).toHaveLength(1);
  expect((await readPlayerSession(guest, (await start(guest)).sessionId)).screen.kind).toBe("item");

  await setVisibility(operator, course, "invitation");
  await expect(start(await identifyVisitor(cookies))).rejects.toMatchObject({ status: 404 });
});
