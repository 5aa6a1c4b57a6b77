import { randomBytes } from "node:crypto";
import { asId } from "@/lib/catalog/fields";

/** A new id that recalls a name. The suffix keeps ids apart from each other and from the fixed parts of addresses. */
export const idFromName = (name: string, fallback: string): string =>
  `${asId(name).toLowerCase().slice(0, 24) || fallback}-${randomBytes(3).toString("hex")}`;
