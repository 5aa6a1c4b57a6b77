import { useTranslations } from "#translations";
import type { ButtonLook } from "@/components/ui/button";
import { ButtonLink } from "@/components/ui/link";
import { unseen } from "@/components/ui/text-tags";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/courses/course-overview";
import { StartButton } from "./start-button";

/** The one obvious thing to do in a course: go back into the open session, learn on, or once all is learned, review. */
export function NextAction({
  course,
  start,
  size,
}: {
  course: CourseOverview;
  start: FormAction;
  size?: ButtonLook["size"];
}) {
  const t = useTranslations("learn");
  const [open] = course.openSessions;
  if (open) {
    return (
      <ButtonLink href={paths.session(open.id)} size={size}>
        {t("resume", { mode: open.mode })}
      </ButtonLink>
    );
  }
  if (course.standing.topics.length === 0) {
    const [only, another] = course.tests;
    return (
      <ButtonLink href={only && !another ? paths.test(only) : paths.course(course)} size={size}>
        {t.rich("card.open", { name: course.name, unseen })}
      </ButtonLink>
    );
  }
  const isComplete = course.standing.nextTopic === undefined;
  return (
    <StartButton start={start} course={course} mode={isComplete ? "review" : "learn"} size={size}>
      {isComplete ? t("card.reviewAgain") : course.isStarted ? t("card.continue") : t("card.start")}
    </StartButton>
  );
}
