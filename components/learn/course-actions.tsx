import { BookOpen, Compass, RefreshCw, type LucideIcon } from "lucide-react";
import { useTranslations } from "#translations";
import type { Mode } from "@/lib/engine/learning/trail";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/courses/course-overview";
import { StartButton } from "./start-button";

interface Offer {
  mode: Mode;
  icon: LucideIcon;
  title: string;
  text: string;
  isOffered: boolean;
}

function useOffers({ standing, hasQuestions }: CourseOverview): Offer[] {
  const t = useTranslations("learn");
  const { nextTopic, due, hasAnswers } = standing;
  const gaps = hasAnswers ? t("offers.gaps") : t("offers.nothingToReview");
  return [
    {
      mode: "learn",
      icon: BookOpen,
      title: t("offers.learn"),
      text: nextTopic ? t("offers.upNext", { topic: nextTopic }) : t("offers.allMastered"),
      isOffered: nextTopic !== undefined,
    },
    {
      mode: "review",
      icon: RefreshCw,
      title: t("offers.review"),
      text: due > 0 ? t("offers.due", { due }) : gaps,
      isOffered: hasAnswers || nextTopic === undefined,
    },
    {
      mode: "assess",
      icon: Compass,
      title: t("offers.assess"),
      text: hasQuestions ? t("offers.shortTest") : t("offers.noQuestions"),
      isOffered: hasQuestions,
    },
  ];
}

/** The three kinds of session, with the one that is best now stressed. */
export function CourseActions({ course, start }: { course: CourseOverview; start: FormAction }) {
  const t = useTranslations("learn");
  const offers = useOffers(course);
  const { due, nextTopic } = course.standing;
  const open = course.openSessions.filter(({ topicId }) => topicId === undefined).map(({ mode }) => mode);
  const suggested = open[0] ?? (due > 0 || nextTopic === undefined ? "review" : "learn");
  return (
    <ul className="grid gap-4 md:grid-cols-3">
      {offers.map(({ mode, icon: Icon, title, text, isOffered }) => (
        <li key={mode} className="card flex min-w-0 flex-col gap-2 p-5">
          <h2 className="flex items-center gap-2 font-semibold">
            <Icon aria-hidden size={18} className="text-accent" />
            {title}
          </h2>
          <p className="mb-2 flex-1 text-sm text-muted">{text}</p>
          {(isOffered || open.includes(mode)) && (
            <StartButton
              start={start}
              course={course}
              mode={mode}
              variant={mode === suggested ? "primary" : "secondary"}
              className="w-full"
            >
              {open.includes(mode) ? t("resume", { mode }) : t("start", { mode })}
            </StartButton>
          )}
        </li>
      ))}
    </ul>
  );
}
