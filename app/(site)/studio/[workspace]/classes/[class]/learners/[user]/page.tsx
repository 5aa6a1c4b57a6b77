import { unescape } from "node:querystring";
import { LearnerReport } from "@/components/studio/gradebook/learner-report";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import { PrintButton } from "@/components/ui/print-button";
import { enterClass } from "@/lib/protocols/web/enter-class";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { readLearnerGrades } from "@/lib/services/gradebook/read-gradebook";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("gradebook.report.title");

export default async function ClassLearnerPage({ params }: PageInput<"workspace" | "class" | "user">) {
  const t = await getTranslations("gradebook.report");
  const { person, group: address } = await enterClass(params);
  const { group, assignments, row, now } = await orNotFound(
    readLearnerGrades(person, address, unescape((await params).user)),
  );
  return (
    <Section
      title={row.name}
      note={t.rich("lead", { className: group.name, date: () => <LocalTime at={now} timeZone={group.timeZone} /> })}
      actions={<PrintButton>{t("print")}</PrintButton>}
    >
      <LearnerReport group={group} assignments={assignments} row={row} />
    </Section>
  );
}
