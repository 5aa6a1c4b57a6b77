import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { unseen } from "@/components/ui/text-tags";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/courses/course-overview";
import { StartButton } from "./start-button";
import { TopicMap } from "./topic-map";

/** The course's topics, each of which can be practised by itself once it has been reached. */
export function CourseMastery({ course, start }: { course: CourseOverview; start: FormAction }) {
  const t = useTranslations("learn");
  const { topics, mastered } = course.standing;
  return (
    <Section
      title={t("topics.title")}
      note={t("mastered", { mastered, topics: topics.length })}
      actions={
        course.isStarted &&
        !course.isPreview && (
          <Link href={`${paths.course(course)}/history`} className="link text-sm">
            {t("history.title")}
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
              {t.rich("topics.practise", { topic: topic.name, unseen })}
            </StartButton>
          )
        }
      />
    </Section>
  );
}
