import { useState } from "react";
import { useTranslations } from "#translations";
import { Choice } from "@/components/ui/choice";
import { Field } from "@/components/ui/form";
import type { Quiz } from "@/lib/catalog/tests/quiz";
import type { QuizSource } from "@/lib/services/testing/quizzes";

const USUAL_COUNT = 10;

export function DrawnQuestions({ source: { questions, topics }, quiz }: { source: QuizSource; quiz?: Quiz }) {
  const t = useTranslations("quiz.draw");
  const [chosen, setChosen] = useState(quiz?.draw?.topic_ids ?? []);
  const countIn = (ids: readonly string[]) =>
    questions.filter(({ topicIds }) => topicIds.some((id) => ids.includes(id))).length;
  const keptPoints = quiz?.draw ? Object.entries(quiz.points ?? {}) : [];
  return (
    <>
      <div className="grid items-start gap-4 sm:grid-cols-2">
        <Field
          name="draw.count"
          label={t("count")}
          inputMode="numeric"
          autoComplete="off"
          defaultValue={quiz?.draw?.count ?? Math.min(USUAL_COUNT, questions.length)}
        />
        <Field
          name="default_points"
          label={t("points")}
          hint={t("pointsHint")}
          required={false}
          inputMode="decimal"
          autoComplete="off"
          defaultValue={quiz?.draw ? quiz.default_points : 1}
        />
      </div>
      <fieldset className="min-w-0">
        <legend className="mb-1.5 text-sm font-medium">{t("topics")}</legend>
        <div className="grid max-h-64 gap-x-4 overflow-y-auto rounded-xl border border-line p-3 sm:grid-cols-2">
          {topics.map(({ id, name }) => (
            <Choice
              key={id}
              checked={chosen.includes(id)}
              onChange={({ target }) =>
                setChosen(target.checked ? [...chosen, id] : chosen.filter((one) => one !== id))
              }
            >
              {t("topic", { name, count: countIn([id]) })}
            </Choice>
          ))}
        </div>
      </fieldset>
      <p role="status" className="text-sm font-medium">
        {chosen.length > 0 ? t("from", { count: countIn(chosen) }) : t("fromAll", { count: questions.length })}
      </p>
      <input type="hidden" name="draw.topic_ids" value={chosen.join(" ")} />
      {keptPoints.map(([id, points]) => (
        <input key={id} type="hidden" name={`points.${id}`} value={points} />
      ))}
    </>
  );
}
