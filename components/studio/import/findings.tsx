import { useTranslations } from "#translations";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import { ProblemList } from "../problem-list";

const asProblems = (remarks: ImportReport["problems"]) =>
  remarks.map(({ where, message }) => ({ path: where, message }));

export function Findings({
  report: { problems, warnings, course, table },
  isPasted,
}: {
  report: ImportReport;
  isPasted: boolean;
}) {
  const t = useTranslations("import");
  const source = isPasted ? "text" : "file";
  return (
    <>
      {!course && !table?.doubt && !isPasted && <Notice tone="bad">{t("findings.none")}</Notice>}
      {problems.length > 0 && (
        <Section
          title={t("findings.left_out", { count: problems.length })}
          note={course && t("findings.mend", { source })}
        >
          <ProblemList label={t("findings.problems")} problems={asProblems(problems)} />
        </Section>
      )}
      {warnings.length > 0 && (
        <Section title={t("findings.warning_count", { count: warnings.length })} note={t("findings.warning_note")}>
          <ProblemList label={t("findings.warnings")} problems={asProblems(warnings)} />
        </Section>
      )}
    </>
  );
}
