import { useState } from "react";
import { useTranslations } from "#translations";
import { readBoxNumber } from "@/lib/catalog/box-number";
import type { Quiz } from "@/lib/catalog/tests/quiz";
import type { QuizQuestion, QuizSource } from "@/lib/services/testing/quizzes";
import { QuestionPicker } from "./question-picker";

/** A course with no more than this starts with all of its questions picked; a larger one, with half as many. */
const FEW_QUESTIONS = 40;

/** Evenly through the course. */
function firstPick(questions: readonly QuizQuestion[]): string[] {
  const count = questions.length > FEW_QUESTIONS ? FEW_QUESTIONS / 2 : questions.length;
  return Array.from({ length: count }, (_, at) => questions[Math.floor((at * questions.length) / count)]?.id ?? "");
}

/** The course's order, unless the quiz already has one of its own. */
function inOrder(questions: readonly QuizQuestion[], picked: ReadonlySet<string>, earlier: readonly string[]) {
  const byCourse = questions.map(({ id }) => id);
  const earlierIds = new Set(earlier);
  const hasOwnOrder = byCourse.filter((id) => earlierIds.has(id)).join() !== earlier.join();
  return [...new Set(hasOwnOrder ? [...earlier, ...byCourse] : byCourse)].filter((id) => picked.has(id));
}

/** The picker, with its total and the fields that it sends. */
export function PickedQuestions({ source: { questions, topics }, quiz }: { source: QuizSource; quiz?: Quiz }) {
  const t = useTranslations("quiz.pick");
  const [picked, setPicked] = useState<ReadonlySet<string>>(new Set(quiz?.item_ids ?? firstPick(questions)));
  const [typed, setTyped] = useState(
    new Map(Object.entries(quiz?.points ?? {}).map(([id, points]) => [id, String(points)])),
  );
  const usualPoints = (question: QuizQuestion) => quiz?.default_points ?? question.points;
  const pointsOf = (question: QuizQuestion) => typed.get(question.id) ?? String(usualPoints(question));
  const valueOf = (question: QuizQuestion) => readBoxNumber(pointsOf(question)) ?? usualPoints(question);
  const isUnreadable = (question: QuizQuestion) => typeof valueOf(question) === "string";
  const chosen = questions.filter(({ id }) => picked.has(id));
  const unreadable = chosen.find(isUnreadable);
  const total = chosen.reduce((sum, question) => sum + Number(valueOf(question)), 0);

  return (
    <>
      <QuestionPicker
        questions={questions}
        topics={topics}
        picked={picked}
        onPick={setPicked}
        pointsOf={pointsOf}
        isUnreadable={isUnreadable}
        onPoints={(id, text) => setTyped(new Map(typed).set(id, text))}
      />
      <p role="status" className={unreadable ? "text-sm text-bad" : "text-sm font-medium"}>
        {unreadable
          ? t("unreadable", { question: unreadable.text })
          : t("total", { count: chosen.length, all: questions.length, points: total })}
      </p>
      <input type="hidden" name="item_ids" value={inOrder(questions, picked, quiz?.item_ids ?? []).join(" ")} />
      <input type="hidden" name="default_points" value={quiz?.default_points ?? ""} />
      {chosen.map(
        ({ id }) => typed.has(id) && <input key={id} type="hidden" name={`points.${id}`} value={typed.get(id)} />,
      )}
    </>
  );
}
