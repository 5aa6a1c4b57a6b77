/* Reads every file of questions in an archive. A file that is by itself is a package of one. */
import { isOgiveError } from "@/lib/errors";
import type { Archive } from "../unpack";
import { intakeFor, notImported, type Collection } from "./collect";
import type { ReadOptions } from "./options";
import { listingOf } from "./qti/listing";
import { openFile, readFile, type FileRead, type Opened } from "./read-file";
import { pathFinder } from "./source";
import { unescapeAddress } from "./text/find-image";

const READABLE = /^$|\.(xml|qti|dat|gift|txt|csv|tsv|xlsx|docx|apkg|json)$/i;

/** Others that may well hold questions. */
const UNREADABLE = /\.(zip|imscc|xls|ods|doc|odt)$/i;

function worthReading(archive: Archive): string[] {
  const paths = [...archive.keys()].filter((path) => READABLE.test(path));
  const isContentPackage = paths.some((path) => /(^|\/)imsmanifest\.xml$/i.test(path));
  // A Canvas course has each quiz twice, and the copy in Common Cartridge's profile lacks some of its questions.
  const isLesserCopy = (path: string) =>
    path.endsWith("/assessment_qti.xml") && archive.has(`non_cc_assessments/${path.split("/").at(-2) ?? ""}.xml.qti`);
  return isContentPackage
    ? paths.filter(
        (path) => /\.(xml|qti|dat)$/i.test(path) && !/(^|\/)web_resources\//.test(path) && !isLesserCopy(path),
      )
    : paths;
}

function openAll(
  archive: Archive,
  subject: string,
  options: ReadOptions,
  { problems }: Collection,
): Map<string, Opened> {
  const opened = new Map<string, Opened>();
  for (const path of worthReading(archive).sort(new Intl.Collator("en", { numeric: true }).compare)) {
    const bytes = archive.get(path)?.() ?? new Uint8Array();
    try {
      opened.set(path, openFile(bytes, subject, options));
    } catch (error) {
      if (!path || !isOgiveError(error) || error.code !== "bad_request") throw error;
      const [{ path: line, message } = { path: "", message: error.message }] = error.problems;
      problems.push({ where: [path, line].filter(Boolean).join(", "), message: notImported(path, message) });
    }
  }
  return opened;
}

export function readPackage(archive: Archive, subject: string, options: ReadOptions, collection: Collection) {
  const opened = openAll(archive, subject, options, collection);
  const findPath = pathFinder(archive);
  const find = (from: string, address: string) => (address && findPath(from, unescapeAddress(address))) || undefined;
  const placeOf = (path: string) => path && `${path}, `;

  // Tests come before the manifest, since they have the order and the sections.
  const topics = new Map<string, string[] | undefined>();
  const missing = new Set<string | undefined>();
  for (const [path, { xml }] of [...opened].sort(
    ([, a], [, b]) => Number(a.xml?.name === "manifest") - Number(b.xml?.name === "manifest"),
  )) {
    const { title, listed = [] } = listingOf(xml) ?? {};
    collection.title ||= title;
    for (const { href, line, topic } of listed) {
      const found = find(path, href);
      const name = href.split("/").at(-1);
      if (found && !topics.has(found)) topics.set(found, topic.length > 0 ? topic : undefined);
      if (!found && !missing.has(name))
        collection.problems.push({
          where: `${placeOf(path)}line ${line}`,
          message: notImported(href, "its file is missing; import the whole package as a .zip"),
        });
      if (!found) missing.add(name);
    }
  }

  for (const path of topics.keys())
    if (!opened.has(path) && !READABLE.test(path))
      collection.problems.push({ where: path, message: notImported(path, "its file's name must end in .xml") });
  const { leaveOut } = intakeFor(collection, subject, "", () => undefined);
  for (const path of archive.keys())
    if (UNREADABLE.test(path) && !/(^|\/)web_resources\//.test(path))
      leaveOut(path, "this file is left out; import it by itself");

  const packageJson = [...opened.values()].map(({ json }) => json).filter(Boolean);
  const reads: FileRead[] = [];
  for (const path of new Set([...topics.keys(), ...opened.keys()])) {
    const file = opened.get(path);
    if (!file) continue;
    const intake = intakeFor(collection, subject, placeOf(path), (address) =>
      archive.get(find(path, address) ?? "/")?.(),
    );
    const linkedXml = (address: string) => opened.get(find(path, address) ?? "/")?.xml;
    const read = readFile({ ...file, subject, path, topic: topics.get(path), linkedXml, packageJson }, options, intake);
    if (read) reads.push(read);
    else if (path && (topics.has(path) || !file.xml)) leaveOut(path, "no questions were found in this file");
  }
  return { reads, guessedEncoding: [...opened.values()].find((file) => file.guessedEncoding)?.guessedEncoding };
}
