import { HelpList } from "@/components/studio/insights/help-list";
import { Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterClass } from "@/lib/protocols/web/enter-class";
import { helpQuery } from "@/lib/protocols/web/help-query";
import type { PageInput } from "@/lib/protocols/web/pages";
import { pageOfHelp, whoNeedsHelpInClass } from "@/lib/services/reports/who-needs-help";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("results.help.title");

export default async function ClassHelpPage({ params, searchParams }: PageInput<"workspace" | "class">) {
  const t = await getTranslations("results.help");
  const { person, group } = await enterClass(params);
  const query = await helpQuery(searchParams);
  const help = pageOfHelp(await whoNeedsHelpInClass(person, group), query);
  return (
    <Section title={t("title")} note={t("classNote")}>
      <HelpList help={help} query={query} addressOf={(userId) => paths.classLearner(group, userId)} namesCourses />
    </Section>
  );
}
