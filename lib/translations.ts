import { headers } from "next/headers";
import { cache } from "react";
import { createTranslator, type MessageKeys, type NamespaceKeys, type NestedKeyOf } from "use-intl/core";
import { chooseLocale, intlConfig, translatorFor, type Locale } from "@/lib/locales";
import type { Messages } from "@/lib/messages";

// For pages, layouts and server actions. A component that is not async uses the hooks of `#translations`.

/** An area, or a group of messages within one, such as `player.summary`. */
export type Namespace = NamespaceKeys<Messages, NestedKeyOf<Messages>>;

export const getLocale = cache(async (): Promise<Locale> => chooseLocale(await headers()));

export async function getTranslations<Name extends Namespace>(namespace: Name) {
  return createTranslator({ ...intlConfig(await getLocale()), namespace });
}

/** A page's `generateMetadata`, where its title is one message. */
export function titled(key: MessageKeys<Messages, NestedKeyOf<Messages>>) {
  return async () => ({ title: translatorFor(await getLocale())(key) });
}
