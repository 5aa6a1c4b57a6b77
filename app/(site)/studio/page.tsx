import { redirect } from "next/navigation";
import { ButtonLink } from "@/components/ui/link";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { signedInPerson } from "@/lib/protocols/web/visitor";
import { listStudioWorkspaces } from "@/lib/services/accounts/workspaces";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.closed.page");

export default async function StudioPage() {
  const t = await getTranslations("studio.closed");
  const [first] = await listStudioWorkspaces(await signedInPerson("/studio"));
  if (first) redirect(paths.studio(first.id));
  return (
    <NarrowPage title={t("title")} lead={t("lead")}>
      <ButtonLink href="/learn">{t("goToCourses")}</ButtonLink>
    </NarrowPage>
  );
}
