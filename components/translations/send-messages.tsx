import type { ReactNode } from "react";
import { intlConfig, type Area } from "@/lib/locales";
import { getLocale } from "@/lib/translations";
import { TranslationsProvider } from "./provider";

/** Sends the browser the areas that the client components within it use. Server components need none. */
export async function SendMessages({ areas, children }: { areas: readonly Area[]; children: ReactNode }) {
  const { locale, timeZone, messages } = intlConfig(await getLocale());
  const sent = Object.fromEntries(areas.map((area) => [area, messages[area]]));
  return (
    <TranslationsProvider locale={locale} timeZone={timeZone} messages={sent}>
      {children}
    </TranslationsProvider>
  );
}
