import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/learning/course-overview";
import { StartButton } from "./start-button";
import { TopicMap } from "./topic-map";

/** The course's topics, each of which can be practised by itself once it has been reached. */
export function CourseMastery({ course, start }: { course: CourseOverview; start: FormAction }) {
  const { topics, mastered } = course.standing;
  return (
    <Section
      title="Topics"
      note={`${mastered} of ${count(topics.length, "topic")} mastered`}
      actions={
        course.isStarted &&
        !course.isPreview && (
          <Link href={`${paths.course(course)}/history`} className="link text-sm">
            Your history
          </Link>
        )
      }
    >
      <TopicMap
        topics={topics}
        action={(topic) =>
          topic.level !== "locked" && (
            <StartButton
              start={start}
              course={course}
              mode={topic.mastered ? "review" : "learn"}
              topicId={topic.id}
              variant="secondary"
              size="small"
            >
              Practise<span className="sr-only"> {topic.name}</span>
            </StartButton>
          )
        }
      />
    </Section>
  );
}
