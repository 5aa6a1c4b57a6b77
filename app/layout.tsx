import { CSPProvider } from "@base-ui/react/csp-provider";
import { GeistSans } from "geist/font/sans";
import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { SendMessages } from "@/components/translations/send-messages";
import { getLocale, getTranslations } from "@/lib/translations";
import "./globals.css";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("site");
  return {
    title: { default: t("name"), template: t("pageTitle", { page: "%s" }) },
    description: t("description"),
  };
}

export default async function RootLayout({ children }: { children: ReactNode }) {
  // Each page's scripts carry its request's nonce, so none can be built ahead.
  const nonce = /'nonce-([^']+)'/.exec((await headers()).get("content-security-policy") ?? "")?.[1];
  return (
    <html lang={await getLocale()} className={GeistSans.variable}>
      <body>
        <CSPProvider nonce={nonce}>
          <SendMessages areas={["ui"]}>{children}</SendMessages>
        </CSPProvider>
      </body>
    </html>
  );
}
