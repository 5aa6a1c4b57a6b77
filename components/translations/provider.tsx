"use client";

import { createContext, use, useMemo, type ReactNode } from "react";
import { IntlProvider } from "use-intl/react";
import type { Locale } from "@/lib/locales";
import type { Messages } from "@/lib/messages";

const SentAbove = createContext<Partial<Messages>>({});

interface Props {
  locale: Locale;
  timeZone: string;
  messages: Partial<Messages>;
  children: ReactNode;
}

/** Adds its messages to those that the layouts above have sent. */
export function TranslationsProvider({ locale, timeZone, messages, children }: Props) {
  const above = use(SentAbove);
  const all = useMemo(() => ({ ...above, ...messages }), [above, messages]);
  return (
    <SentAbove value={all}>
      <IntlProvider locale={locale} timeZone={timeZone} messages={all}>
        {children}
      </IntlProvider>
    </SentAbove>
  );
}
