import { createTranslator } from "use-intl/core";
import { en } from "@/messages/en";

export type Messages = typeof en;

/** For what is always in English: the APIs' `message`, the command line and files. It holds the whole catalogue. */
export const english = createTranslator({ locale: "en", messages: en });
