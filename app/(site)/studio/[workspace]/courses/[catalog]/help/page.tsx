import { HelpList } from "@/components/studio/insights/help-list";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { helpQuery } from "@/lib/protocols/web/help-query";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { pageOfHelp, whoNeedsHelpInCourse } from "@/lib/services/reports/who-needs-help";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("results.help.title");

export default async function CourseHelpPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("results");
  const { person, address } = await enterCourse(params);
  const query = await helpQuery(searchParams);
  const help = pageOfHelp(await orNotFound(whoNeedsHelpInCourse(person, address)), query);
  return (
    <>
      <PageHeader title={t("help.title")} back={{ href: paths.studioCourse(address, "insights"), label: t("back") }}>
        {t("help.note")}
      </PageHeader>
      <HelpList help={help} query={query} addressOf={(userId) => paths.studioLearner(address, userId)} />
    </>
  );
}
