import { useTranslations } from "#translations";
import { ButtonLink } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";

export function MissingPage() {
  const t = useTranslations("site.missing");
  return (
    <NarrowPage title={t("title")} lead={t("lead")}>
      <ButtonLink href="/learn">{t("goToCourses")}</ButtonLink>
    </NarrowPage>
  );
}
