import { assessmentCenter } from "../assessment-center/format";
import { aiken } from "./aiken";
import { gift } from "./moodle/gift";
import { moodleXml } from "./moodle/xml";
import { qti1 } from "./qti/v1";
import { qti2, qti3 } from "./qti/v2";
import type { Format } from "./source";

/** Tried in order on XML and on JSON. JSON that none of them matches is taken for a catalog. */
export const structuredFormats: Format[] = [moodleXml, qti1, qti2, qti3, assessmentCenter];

/** Tried in order on other text, unless it has a table's header. */
export const textFormats: Format[] = [aiken, gift];
