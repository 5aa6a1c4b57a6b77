import { ButtonLink } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { beforeSignIn } from "@/lib/protocols/web/visitor";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("account.confirmEmail.title");

export default async function ConfirmEmailPage({ searchParams }: PageInput) {
  const t = await getTranslations("account.confirmEmail");
  const { next } = await beforeSignIn(searchParams);
  return (
    <NarrowPage title={t("title")} lead={t("lead")}>
      <ButtonLink href={paths.signIn(next)}>{t("goOn")}</ButtonLink>
    </NarrowPage>
  );
}
