import type { Archive } from "../unpack";
import type { XmlElement } from "../xml";
import type { Detail } from "./details";
import type { ReadOptions } from "./options";
import type { Intake } from "./question";

/** A text file, by itself or from a package. */
export interface Source {
  /** Names the whole upload in an error. */
  subject: string;
  /** Its path in the package; empty for a file by itself. */
  path: string;
  /** With `\n` at the end of each line. */
  text: string;
  /** Its root, if it is XML; and its value, if it is JSON. */
  xml?: XmlElement;
  json?: unknown;
  /** The values of all the JSON files in its package. */
  packageJson?: unknown[];
  /** The topic that a test in the package puts it in. */
  topic?: string[];
  /** Another XML file of the package, by an address in this one. */
  linkedXml: (address: string) => XmlElement | undefined;
}

export interface Format {
  name: string;
  /** What it has no place for. */
  lacks: readonly Detail[];
  matches: (source: Source) => boolean;
  read: (source: Source, intake: Intake, options: ReadOptions) => void;
}

/** Where Moodle, Canvas and Common Cartridge say that their files are. */
const FILE_BASE = /^(@@PLUGINFILE@@|\$IMS[-_]CC[-_]FILE_?BASE\$)\/?/i;

export const bareAddress = (address: string): string => address.replace(FILE_BASE, "").replaceAll("\\", "/");

function joined(from: string, address: string): string {
  const parts = from.split("/").slice(0, -1);
  for (const part of address.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

/** Finds paths in an archive: beside the file that refers to them, or else the shortest that ends that way. */
export function pathFinder(archive: Archive): (from: string, address: string) => string | undefined {
  const byName = new Map<string, string[]>();
  const nameOf = (path: string) => path.slice(path.lastIndexOf("/") + 1).toLowerCase();
  for (const path of [...archive.keys()].sort((a, b) => a.length - b.length))
    (byName.get(nameOf(path)) ?? byName.set(nameOf(path), []).get(nameOf(path)))?.push(path);
  return (from, address) => {
    for (const wanted of [bareAddress(address), bareAddress(address).replace(/[?#].*/s, "")]) {
      if (archive.has(joined(from, wanted))) return joined(from, wanted);
      const ending = `/${joined("", wanted)}`.toLowerCase();
      const named = byName.get(nameOf(wanted)) ?? [];
      const found = named.find((path) => `/${path}`.toLowerCase().endsWith(ending));
      if (found ?? named.length === 1) return found ?? named[0];
    }
    return undefined;
  };
}
