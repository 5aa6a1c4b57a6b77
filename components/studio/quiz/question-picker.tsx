import { useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import type { QuizQuestion, QuizSource } from "@/lib/services/testing/quizzes";

const ROWS_AT_ONCE = 100;

interface Props extends Pick<QuizSource, "questions" | "topics"> {
  picked: ReadonlySet<string>;
  onPick: (picked: ReadonlySet<string>) => void;
  /** As typed, or else as they would be. */
  pointsOf: (question: QuizQuestion) => string;
  isUnreadable: (question: QuizQuestion) => boolean;
  onPoints: (id: string, typed: string) => void;
}

export function QuestionPicker({ questions, topics, picked, onPick, pointsOf, isUnreadable, onPoints }: Props) {
  const t = useTranslations("quiz.pick");
  const [search, setSearch] = useState("");
  const [topicId, setTopicId] = useState("");
  const [isPickedOnly, setPickedOnly] = useState(false);
  const [rows, setRows] = useState(ROWS_AT_ONCE);
  const words = search.toLowerCase().split(/\s+/);
  const found = questions.filter(
    ({ id, text, topicIds }) =>
      (!topicId || topicIds.includes(topicId)) &&
      (!isPickedOnly || picked.has(id)) &&
      words.every((word) => text.toLowerCase().includes(word)),
  );

  function change(changed: readonly QuizQuestion[], isPicked: boolean) {
    const next = new Set(picked);
    for (const { id } of changed) next[isPicked ? "add" : "delete"](id);
    onPick(next);
  }

  return (
    <div className="grid gap-3">
      <div className="flex flex-wrap items-center gap-2">
        <input
          type="search"
          aria-label={t("search")}
          placeholder={t("search")}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
          // Enter would publish the quiz.
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
          className="control min-w-0 flex-1 basis-48"
        />
        {topics.length > 1 && (
          <select
            aria-label={t("topic")}
            value={topicId}
            onChange={({ target }) => setTopicId(target.value)}
            className="control min-w-0 flex-1 basis-48"
          >
            <option value="">{t("allTopics")}</option>
            {topics.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        )}
      </div>
      <div className="flex flex-wrap items-center gap-2">
        <Button variant="secondary" size="small" onClick={() => change(found, true)}>
          {t("all", { count: found.length })}
        </Button>
        <Button variant="secondary" size="small" onClick={() => change(found, false)}>
          {t("none")}
        </Button>
        <Choice checked={isPickedOnly} onChange={({ target }) => setPickedOnly(target.checked)}>
          {t("pickedOnly")}
        </Choice>
        <span aria-hidden className="ml-auto pr-6 text-xs text-muted">
          {t("points")}
        </span>
      </div>
      <ul
        aria-label={t("list")}
        className="max-h-80 divide-y divide-line overflow-y-auto rounded-xl border border-line"
      >
        {found.slice(0, rows).map((question) => (
          <li key={question.id} className="grid min-h-12 grid-cols-[minmax(0,1fr)_4rem] items-center gap-3 px-3 py-1">
            <Choice checked={picked.has(question.id)} onChange={({ target }) => change([question], target.checked)}>
              {question.text}
            </Choice>
            {picked.has(question.id) && (
              <input
                aria-label={t("pointsFor", { question: question.text })}
                aria-invalid={isUnreadable(question) || undefined}
                inputMode="decimal"
                autoComplete="off"
                value={pointsOf(question)}
                onChange={({ target }) => onPoints(question.id, target.value)}
                className="control min-h-9 w-full px-2 text-right"
              />
            )}
          </li>
        ))}
        {found.length === 0 && <li className="p-4 text-sm text-muted">{t("noMatch")}</li>}
        {found.length > rows && (
          <li className="p-2">
            <Button variant="quiet" size="small" onClick={() => setRows(rows + ROWS_AT_ONCE)}>
              {t("more", { count: found.length - rows })}
            </Button>
          </li>
        )}
      </ul>
    </div>
  );
}
