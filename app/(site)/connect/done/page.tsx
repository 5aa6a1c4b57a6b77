import { ButtonLink } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("account.connect.title");

export default async function ConnectDonePage({ searchParams }: PageInput) {
  const t = await getTranslations("account.connect");
  const isApproved = (await queryText(searchParams, "approved")) !== "";
  return (
    <NarrowPage title={isApproved ? t("approved") : t("declined")} lead={t("doneLead")}>
      <div className="flex flex-wrap gap-3">
        <ButtonLink href="/learn">{t("goToCourses")}</ButtonLink>
        <ButtonLink href="/account#apps" variant="secondary">
          {t("connectedApps")}
        </ButtonLink>
      </div>
    </NarrowPage>
  );
}
