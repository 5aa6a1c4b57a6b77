import type { ButtonLook } from "@/components/ui/button";
import { ButtonLink } from "@/components/ui/link";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/learning/course-overview";
import { StartButton } from "./start-button";
import { modeNames } from "./words";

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
  const [open] = course.openSessions;
  if (open) {
    return (
      <ButtonLink href={paths.session(open.id)} size={size}>
        Resume {modeNames[open.mode].toLowerCase()}
      </ButtonLink>
    );
  }
  if (course.standing.topics.length === 0) {
    const [only, another] = course.tests;
    return (
      <ButtonLink href={only && !another ? paths.test(only) : paths.course(course)} size={size}>
        Open<span className="sr-only"> {course.name}</span>
      </ButtonLink>
    );
  }
  const isComplete = course.standing.nextTopic === undefined;
  return (
    <StartButton start={start} course={course} mode={isComplete ? "review" : "learn"} size={size}>
      {isComplete ? "Review again" : course.isStarted ? "Continue learning" : "Start learning"}
    </StartButton>
  );
}
