import { en } from "./en";

/** Every language, by its BCP 47 tag. To add one, copy the folder `en`, translate it, and name it here. */
export const catalogues = {
  en,
} satisfies Record<string, typeof en>;
