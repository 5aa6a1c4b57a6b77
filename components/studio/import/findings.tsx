import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import { ProblemList } from "../problem-list";

const asProblems = (remarks: ImportReport["problems"]) =>
  remarks.map(({ where, message }) => ({ path: where, message }));

export function Findings({ report: { problems, warnings, course, table } }: { report: ImportReport }) {
  return (
    <>
      {!course && !table?.doubt && (
        <Notice tone="bad">No question in this file can be imported. Mend it and choose it again.</Notice>
      )}
      {problems.length > 0 && (
        <Section
          title={`${count(problems.length, "question")} cannot be imported`}
          note={course && "Mend the file and choose it again, or publish the rest now."}
        >
          <ProblemList label="Problems" problems={asProblems(problems)} />
        </Section>
      )}
      {warnings.length > 0 && (
        <Section title={count(warnings.length, "warning")} note="These do not stop the import.">
          <ProblemList label="Warnings" problems={asProblems(warnings)} />
        </Section>
      )}
    </>
  );
}
