import { prisma } from "@/lib/db/prisma";
import { asPerson } from "../accounts/guests";
import type { Principal, Visitor } from "../accounts/principal";
import type { CookieChange } from "../accounts/sign-in/provider";
import { findCatalog, openCatalog, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { secretFor } from "../secret";
import { sameSecret } from "../tokens";
import { noSuchCourse } from "./course-access";
import { enrol } from "./enrolments";

const LINK_LENGTH = 22;

async function secretOf({ rowId }: PublishedCatalog): Promise<string | undefined> {
  const { linkSalt } = await prisma().catalog.findUniqueOrThrow({ where: { id: rowId } });
  return linkSalt ? (await secretFor(`course link ${linkSalt}`)).slice(0, LINK_LENGTH) : undefined;
}

/** The part of the course's link that cannot be guessed, if it is open by link. */
export const readLinkSecret = async (principal: Principal, address: CatalogAddress): Promise<string | undefined> =>
  secretOf(await openCatalog(principal, address, "catalogs:write"));

async function findLinked(address: CatalogAddress, link: string): Promise<PublishedCatalog> {
  const catalog = await findCatalog(address);
  const secret = await secretOf(catalog);
  if (!catalog.isPublic && (secret === undefined || !sameSecret(link, secret))) throw noSuchCourse();
  return catalog;
}

/** What the holder of a link is offered. */
export async function readLinkedCourse(
  address: CatalogAddress,
  link: string,
): Promise<{ name: string; description?: string }> {
  const { catalog } = await loadVersion((await findLinked(address, link)).versionId);
  return { name: catalog.display_name, description: catalog.description };
}

/** Enrols the holder of a link, who then needs it no more. A stranger becomes a guest. */
export async function joinByLink(visitor: Visitor, address: CatalogAddress, link: string): Promise<CookieChange[]> {
  const catalog = await findLinked(address, link);
  const { person, cookies } = await asPerson(visitor);
  await enrol(catalog, { userId: person.id, personId: person.id });
  return cookies;
}
