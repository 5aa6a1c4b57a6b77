import { removeAssignmentAction } from "@/app/actions/assignments";
import { AssignmentList } from "@/components/studio/assignments/assignment-list";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { EmptyState, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterClass } from "@/lib/protocols/web/enter-class";
import type { PageInput } from "@/lib/protocols/web/pages";
import { listAssignmentSummaries, type Phase } from "@/lib/services/gradebook/list-assignments";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("assignments.title");

export default async function AssignmentsPage({ params }: PageInput<"workspace" | "class">) {
  const t = await getTranslations("assignments");
  const { person, group: address } = await enterClass(params);
  const { group, summaries } = await listAssignmentSummaries(person, address);
  const { workspaceId, classId } = group;
  const inPhase = (...phases: Phase[]) => summaries.filter(({ phase }) => phases.includes(phase));
  const current = inPhase("open", "scheduled");
  const past = inPhase("past_due", "closed").reverse();
  const drafts = inPhase("draft");
  const removed = inPhase("removed");
  const setWork = !group.isArchived && (
    <ButtonLink href={paths.newAssignment(workspaceId, { classId })}>{t("setWork")}</ButtonLink>
  );
  return (
    <>
      {current.length === 0 ? (
        <EmptyState title={past.length > 0 ? t("noneOpen") : t("none")} action={setWork}>
          {t("noneAdvice")}
        </EmptyState>
      ) : (
        <Section title={t("list.current")} actions={setWork}>
          <AssignmentList group={group} summaries={current} />
        </Section>
      )}
      {drafts.length > 0 && (
        <Section title={t("list.drafts")} note={t("list.draftsNote")}>
          <AssignmentList group={group} summaries={drafts} />
        </Section>
      )}
      {past.length > 0 && (
        <Section title={t("list.past")}>
          <AssignmentList group={group} summaries={past} />
        </Section>
      )}
      {removed.length > 0 && (
        <details className="space-y-3 text-sm">
          <summary className="min-h-6 text-muted">{t("list.removed", { count: removed.length })}</summary>
          {removed.map(({ assignment: { assignmentId, title } }) => (
            <Form
              key={assignmentId}
              action={removeAssignmentAction}
              values={{ workspaceId, classId, assignmentId, bringBack: "1" }}
              className="card flex flex-wrap items-center justify-between gap-3 px-4 py-3"
            >
              {title}
              <Submit variant="secondary" size="small">
                {t("list.bringBack")}
              </Submit>
            </Form>
          ))}
        </details>
      )}
    </>
  );
}
