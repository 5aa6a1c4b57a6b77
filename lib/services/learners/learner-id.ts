import { ID_PATTERN } from "@/lib/catalog/fields";
import { sha256 } from "../tokens";

/** A client's name for a learner, as an id. One that does not fit the pattern, such as an email address, is hashed. */
export const learnerIdOf = (name: string): string => (ID_PATTERN.test(name) ? name : sha256(name).slice(0, 32));
