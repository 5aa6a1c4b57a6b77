import { setAssignmentAction } from "@/app/actions/assignments";
import { AssignmentForm } from "@/components/studio/assignments/assignment-form";
import { ChoosePlace } from "@/components/studio/assignments/choose-place";
import { SendMessages } from "@/components/translations/send-messages";
import { ButtonLink, Link } from "@/components/ui/link";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";
import { readWorkChoices } from "@/lib/services/gradebook/work-choices";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("assignments.setWork");

export default async function SetWorkPage({ params, searchParams }: PageInput<"workspace">) {
  const t = await getTranslations("assignments");
  const { person, workspaceId } = await enterStudio(params, "classes:create");
  const testId = await queryText(searchParams, "test");
  const asked = { classId: await queryText(searchParams, "class"), catalogId: await queryText(searchParams, "course") };
  const { classes, courses, group, course } = await readWorkChoices(person, workspaceId, asked);
  const address = { workspaceId, catalogId: course?.id ?? "" };
  return (
    <SendMessages areas={["assignments"]}>
      <PageHeader title={t("setWork")} />
      {!group && (
        <EmptyState
          title={t("form.noClass")}
          action={<ButtonLink href={paths.newClass(workspaceId)}>{t("form.makeClass")}</ButtonLink>}
        >
          {t("form.noClassAdvice")}
        </EmptyState>
      )}
      {group && !course && (
        <EmptyState
          title={t("form.noCourse")}
          action={<ButtonLink href={paths.studio(workspaceId, "upload")}>{t("form.import")}</ButtonLink>}
        >
          {t("form.noCourseAdvice")}
        </EmptyState>
      )}
      {group && course && (
        <div className="space-y-5">
          <ChoosePlace
            workspaceId={workspaceId}
            classes={classes}
            courses={courses}
            chosen={{ classId: group.id, catalogId: course.id, testId }}
          />
          <AssignmentForm
            key={course.id}
            workspaceId={workspaceId}
            group={group}
            course={course}
            values={{ testId }}
            save={setAssignmentAction}
          >
            {course.tests.length === 0 && may(person, "catalogs:write", address) && (
              <p className="text-sm text-muted">
                {t.rich("form.noTests", {
                  link: (text) => (
                    <Link href={`${paths.studioCourse(address)}/new-quiz`} className="link">
                      {text}
                    </Link>
                  ),
                })}
              </p>
            )}
          </AssignmentForm>
        </div>
      )}
    </SendMessages>
  );
}
