import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { AnswerToMark } from "@/lib/services/marking/list-answers";
import { MarkForm } from "./mark-form";

/** Answers that follow each other under the same question. */
function runsOf(answers: readonly AnswerToMark[]): [AnswerToMark, ...AnswerToMark[]][] {
  const runs: [AnswerToMark, ...AnswerToMark[]][] = [];
  for (const answer of answers) {
    const run = runs.at(-1);
    if (run?.[0].itemId === answer.itemId && run[0].prompt === answer.prompt) run.push(answer);
    else runs.push([answer]);
  }
  return runs;
}

export function MarkingList({
  course,
  answers,
  save,
}: {
  course: CatalogAddress;
  answers: AnswerToMark[];
  save: FormAction;
}) {
  const t = useTranslations("studio.marking");
  const runs = runsOf(answers);
  return runs.map((run, at) => {
    const [{ itemId, prompt, rubric }] = run;
    // The key must outlast the marking of the answers above, or a comment that is being typed here would be lost.
    const key = `${itemId} ${runs.slice(0, at).filter(([first]) => first.itemId === itemId).length}`;
    return (
      <section key={key} className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[18rem_minmax(0,1fr)]">
        <div className="space-y-2 text-sm lg:sticky lg:top-4">
          <h2 className="font-semibold text-muted">{t("question")}</h2>
          <RichText html={prompt} className="text-base" />
          {rubric && (
            <div className="space-y-1 rounded-xl bg-accent-soft p-3">
              <p className="font-semibold text-accent">{t("guide")}</p>
              <RichText html={rubric} />
            </div>
          )}
        </div>
        <div className="card divide-y divide-line">
          {run.map((answer) => (
            <MarkForm key={answer.id} course={course} answer={answer} save={save} />
          ))}
        </div>
      </section>
    );
  });
}
