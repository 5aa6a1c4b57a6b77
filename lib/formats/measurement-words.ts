import { createTranslator } from "use-intl/core";
import messages from "@/messages/en/measurement.json" with { type: "json" };

/** The notes of the commands on files. They load no other area, since a small calibration takes less time than that would. */
export const say = createTranslator({ locale: "en", messages });
