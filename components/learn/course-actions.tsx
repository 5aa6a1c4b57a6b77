import { BookOpen, Compass, RefreshCw, type LucideIcon } from "lucide-react";
import { count } from "@/components/ui/words";
import type { Mode } from "@/lib/engine/learning/trail";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/learning/course-overview";
import { StartButton } from "./start-button";
import { modeNames } from "./words";

interface Offer {
  mode: Mode;
  icon: LucideIcon;
  title: string;
  text: string;
  isOffered: boolean;
}

function offersFor({ standing, hasQuestions }: CourseOverview): Offer[] {
  const { nextTopic, due, hasAnswers } = standing;
  const gaps = hasAnswers
    ? "Go over your gaps and keep what you know fresh."
    : "Opens once you have answered a few questions.";
  return [
    {
      mode: "learn",
      icon: BookOpen,
      title: "Learn",
      text: nextTopic ? `Up next: ${nextTopic}.` : "You have mastered every topic.",
      isOffered: nextTopic !== undefined,
    },
    {
      mode: "review",
      icon: RefreshCw,
      title: "Review",
      text: due > 0 ? `${count(due, "topic")} due for review.` : gaps,
      isOffered: hasAnswers || nextTopic === undefined,
    },
    {
      mode: "assess",
      icon: Compass,
      title: "Find your level",
      text: hasQuestions
        ? "A short test, so that lessons skip what you already know."
        : "This course has no questions.",
      isOffered: hasQuestions,
    },
  ];
}

/** The three kinds of session, with the one that is best now stressed. */
export function CourseActions({ course, start }: { course: CourseOverview; start: FormAction }) {
  const { due, nextTopic } = course.standing;
  const open = course.openSessions.filter(({ topicId }) => topicId === undefined).map(({ mode }) => mode);
  const suggested = open[0] ?? (due > 0 || nextTopic === undefined ? "review" : "learn");
  return (
    <ul className="grid gap-4 md:grid-cols-3">
      {offersFor(course).map(({ mode, icon: Icon, title, text, isOffered }) => (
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
              {open.includes(mode) ? "Resume" : "Start"} {modeNames[mode].toLowerCase()}
            </StartButton>
          )}
        </li>
      ))}
    </ul>
  );
}
