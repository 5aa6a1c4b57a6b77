import { setAssignmentAction } from "@/app/actions/assignments";
import { AssignmentForm } from "@/components/studio/assignments/assignment-form";
import { SendMessages } from "@/components/translations/send-messages";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { enterAssignment } from "@/lib/protocols/web/enter-assignment";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { chosenLearners, openAssignment } from "@/lib/services/gradebook/find-assignment";
import { readWorkChoices } from "@/lib/services/gradebook/work-choices";
import { getTranslations, titled } from "@/lib/translations";
import { wallClock } from "@/lib/zoned-time";

export const generateMetadata = titled("assignments.form.editTitle");

export default async function EditAssignmentPage({ params }: PageInput<"workspace" | "class" | "assignment">) {
  const t = await getTranslations("assignments.form");
  const { person, address } = await enterAssignment(params);
  const { assignment } = await orNotFound(openAssignment(person, address, "classes:write"));
  const { catalogId, testId } = assignment;
  const { group, course } = await readWorkChoices(person, address.workspaceId, { classId: address.classId, catalogId });
  if (group?.id !== address.classId) return <Notice tone="warn">{t("archived")}</Notice>;
  if (course?.id !== catalogId || (testId !== null && !course.tests.some(({ id }) => id === testId)))
    return <Notice tone="warn">{t("workIsGone")}</Notice>;

  const onClock = (at: Date | null) => (at ? wallClock(at, group.timeZone) : undefined);
  const values = {
    assignmentId: assignment.assignmentId,
    title: assignment.title,
    testId,
    topicIds: assignment.topicIds,
    userIds: chosenLearners(assignment),
    opensAt: onClock(assignment.opensAt),
    dueAt: onClock(assignment.dueAt),
    closesAt: onClock(assignment.closesAt),
    countedAttempt: assignment.countedAttempt,
    releaseMarks: assignment.releaseMarks,
    releaseAnswers: assignment.releaseAnswers,
    isSet: !assignment.isDraft,
  };
  return (
    <SendMessages areas={["assignments"]}>
      <Section title={assignment.title}>
        <AssignmentForm
          workspaceId={address.workspaceId}
          group={group}
          course={course}
          values={values}
          save={setAssignmentAction}
        />
      </Section>
    </SendMessages>
  );
}
