import { assessmentCenter } from "../assessment-center/format";
import { ankiText } from "./anki/text";
import { blackboard } from "./blackboard";
import { gift } from "./moodle/gift";
import { moodleXml } from "./moodle/xml";
import { qti1 } from "./qti/v1";
import { qti2, qti3 } from "./qti/v2";
import type { Format } from "./source";
import { aiken, dashedCards, writtenText } from "./written/formats";

/** Tried in order on XML and on JSON. JSON that none of them matches is taken for a catalog. */
export const structuredFormats: Format[] = [moodleXml, qti1, qti2, qti3, assessmentCenter];

/** Tables with a layout of their own, which are tried before any other. */
export const fixedTables: Format[] = [ankiText, blackboard];

/** Tried in order on other text, unless its header or its keys show that it is a table. */
export const textFormats: Format[] = [aiken, gift, writtenText, dashedCards];
