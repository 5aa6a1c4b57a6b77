import { GeistSans } from "geist/font/sans";
import type { Metadata } from "next";
import { connection } from "next/server";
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
  await connection();
  return (
    <html lang={await getLocale()} className={GeistSans.variable}>
      <body>
        <SendMessages areas={["ui"]}>{children}</SendMessages>
      </body>
    </html>
  );
}
