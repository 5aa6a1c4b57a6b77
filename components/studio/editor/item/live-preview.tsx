import { Lightbulb } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "#translations";
import { FeedbackPanel } from "@/components/player/feedback-panel";
import { RichText } from "@/components/player/rich-text";
import { isBegun } from "@/components/questions/answer-input";
import { Answer } from "@/components/questions/inputs";
import { useTurnedBackWords } from "@/components/questions/use-turned-back-words";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { detailsIn } from "@/lib/catalog/parts/parts";
import { isQuestion, markedBy, type Content } from "@/lib/catalog/questions";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { Problem } from "@/lib/errors";
import { useEditing } from "../editing";
import { describe } from "../words";
import { usePreview } from "./use-preview";
import { VariantList } from "./variant-list";

const PROMPT_ID = "preview-prompt";

function Faults({ title, tone, problems }: { title: string; tone: "neutral" | "warn"; problems: readonly Problem[] }) {
  if (problems.length === 0) return null;
  return (
    <div className={`text-sm ${tone === "warn" ? "text-warn" : "text-muted"}`}>
      <p className="font-semibold">{title}</p>
      <ul className="list-disc pl-5">
        {[...new Set(problems.map(describe))].map((words) => (
          <li key={words}>{words}</li>
        ))}
      </ul>
    </div>
  );
}

/** The item as a learner gets it. It can be answered, and an edit clears the answer. */
export function LivePreview({
  title,
  content,
  problems,
}: {
  title: string;
  content: Content;
  problems: readonly Problem[];
}) {
  const [tried, setTried] = useState<{ on: Content; response?: LearnerResponse; isSent?: boolean }>();
  const { response, isSent } = tried?.on === content ? tried : { response: undefined, isSent: false };
  const t = useTranslations("editor");
  const { course, parts } = useEditing();
  const [variant, setVariant] = useState(0);
  const { preview, error, isCurrent } = usePreview(course, {
    language: detailsIn(parts).language,
    variant,
    title,
    content,
    response: isSent ? response : undefined,
  });
  const outcome = isSent && isCurrent ? preview : undefined;
  const feedback = outcome?.feedback;
  const retry = useTurnedBackWords(outcome);
  const item = preview?.item;
  return (
    <section
      aria-label="Preview"
      className="min-w-0 space-y-4 xl:sticky xl:top-16 xl:max-h-[calc(100vh-5rem)] xl:overflow-y-auto p-1"
      tabIndex={0}
    >
      <h3 className="text-xs font-semibold tracking-wide text-muted uppercase">
        {isQuestion(content) ? t("try_an_answer") : "Preview"}
      </h3>
      {error && <Notice tone="warn">{error}</Notice>}
      {item?.title && <p className="text-xl font-semibold tracking-tight">{item.title}</p>}
      {!item?.prompt && <p className="text-muted">{item ? "What you write appears here." : "Loading…"}</p>}
      {item && (
        // A cloze's inputs are put into its prompt, so they are made anew with it.
        <div key={item.answer && "blanks" in item.answer ? item.prompt : ""} className="space-y-4">
          <RichText id={PROMPT_ID} html={item.prompt} className="text-lg" />
          {item.answer && (
            <Answer
              view={item.answer}
              value={response}
              onChange={(value) => setTried({ on: content, response: value })}
              feedback={feedback}
              promptId={PROMPT_ID}
            />
          )}
        </div>
      )}
      {preview?.hints.map((hint, at) => (
        <div key={at} className="flex gap-2 text-sm">
          <Lightbulb role="img" aria-label={`Hint ${at + 1}`} size={16} className="mt-1 shrink-0 text-accent" />
          <RichText html={hint} />
        </div>
      ))}
      <div aria-live="polite">
        {retry && <Notice tone="warn">{retry}</Notice>}
        {item && feedback && <FeedbackPanel item={item} feedback={feedback} />}
      </div>
      {item?.answer && markedBy(content) !== "scale" && (
        <Button
          variant="secondary"
          disabled={!isBegun(response)}
          onClick={() => setTried(feedback ? undefined : { on: content, response, isSent: true })}
        >
          {feedback ? "Try again" : "Check"}
        </Button>
      )}
      <VariantList
        variants={preview?.variants ?? []}
        shown={variant}
        onShow={(at) => {
          setVariant(at);
          setTried(undefined);
        }}
      />
      <Faults title="Before it can be published" tone="neutral" problems={problems} />
      <Faults title="This may not look as you meant" tone="warn" problems={preview?.warnings ?? []} />
    </section>
  );
}
