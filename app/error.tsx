"use client";

import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { NarrowPage } from "@/components/ui/page";

export default function ErrorPage() {
  const t = useTranslations("ui.errorPage");
  return (
    <main className="p-4">
      <NarrowPage title={t("title")} lead={t("lead")}>
        <Button onClick={() => window.location.reload()}>{t("tryAgain")}</Button>
      </NarrowPage>
    </main>
  );
}
