import { redirect } from "next/navigation";
import {
  addTimeAction,
  closeAttemptAction,
  releaseAssignmentAction,
  removeAssignmentAction,
  setExceptionAction,
} from "@/app/actions/assignments";
import { applyGradingAction, applyKeyAction } from "@/app/actions/quizzes";
import { PhaseBadge } from "@/components/studio/assignments/assignment-list";
import { AssignmentState } from "@/components/studio/assignments/assignment-state";
import { AssignmentDates } from "@/components/studio/assignments/dates";
import { KeepFresh } from "@/components/studio/assignments/keep-fresh";
import { LiveTable } from "@/components/studio/assignments/live-table";
import { ChangeOffers } from "@/components/studio/tests/change-offers";
import { SendMessages } from "@/components/translations/send-messages";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { EmptyState, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterAssignment } from "@/lib/protocols/web/enter-assignment";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { watchAssignment } from "@/lib/services/gradebook/watch-assignment";
import { changesToOffer } from "@/lib/services/marking/unapplied-changes";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("assignments.page.title");

const actions = { addTime: addTimeAction, closeAttempt: closeAttemptAction, setException: setExceptionAction };

export default async function AssignmentPage({ params }: PageInput<"workspace" | "class" | "assignment">) {
  const t = await getTranslations("assignments.page");
  const { person, address } = await enterAssignment(params);
  const watched = await orNotFound(watchAssignment(person, address));
  const { group, assignment, phase, learners } = watched;
  const { title, catalogId, testId, opensAt, dueAt, closesAt } = assignment;
  if (assignment.isDraft) redirect(paths.assignment(address, "edit"));
  const isLive = phase !== "closed" || learners.some(({ underWay }) => underWay);
  const test = testId === null ? undefined : { workspaceId: group.workspaceId, catalogId, testId };
  const changes = test && (await changesToOffer(person, test));
  return (
    <SendMessages areas={["assignments"]}>
      <Section
        title={title}
        note={
          <span className="mt-1 flex flex-wrap items-center gap-x-3 gap-y-1">
            <PhaseBadge phase={phase} />
            <AssignmentDates opensAt={opensAt} dueAt={dueAt} closesAt={closesAt} timeZone={group.timeZone} />
          </span>
        }
        actions={
          <div className="flex flex-wrap gap-2">
            {test && (
              <ButtonLink variant="secondary" href={paths.studioTest(test, "questions")}>
                {t("byQuestion")}
              </ButtonLink>
            )}
            <ButtonLink variant="secondary" href={paths.assignment(address, "edit")}>
              {t("edit")}
            </ButtonLink>
            <Form action={removeAssignmentAction} values={{ ...address }} confirm={t("removeAsk")}>
              <Submit variant="danger">{t("remove")}</Submit>
            </Form>
          </div>
        }
      >
        {changes && (
          <ChangeOffers address={test} changes={changes} applyGrading={applyGradingAction} applyKey={applyKeyAction} />
        )}
        <AssignmentState watched={watched} release={releaseAssignmentAction} />
        {learners.length === 0 ? (
          <EmptyState title={t("nobody")}>{t("nobodyAdvice")}</EmptyState>
        ) : (
          <LiveTable watched={watched} actions={actions} />
        )}
        {isLive && (
          <p className="text-sm text-muted">
            {t("live")}
            <KeepFresh />
          </p>
        )}
      </Section>
    </SendMessages>
  );
}
