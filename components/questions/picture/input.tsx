import { useRef, type ComponentProps } from "react";
import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import type { SafeHtml } from "@/lib/formats/markdown";
import { listOf, type AnswerInput, type AnswerProps, type ViewOf } from "../answer-input";
import { matchingInput } from "../matching/input";
import { choiceInput, Choices } from "../shared/choice-input";
import { lookOf } from "../shared/marks";
import { Markers } from "./markers";

type Places = ViewOf<"picture_places">;
type Labels = ViewOf<"picture_labels">;

function Figure({ html, ...markers }: { html: SafeHtml } & ComponentProps<typeof Markers>) {
  return (
    <div dir="ltr" className="relative mx-auto w-fit max-w-full">
      <RichText
        html={html}
        className="[&_img]:m-0! [&_img]:block [&_img]:max-h-none! [&_img]:p-0! [&_p]:m-0! [&_p]:overflow-visible! [&_p]:p-0!"
      />
      <Markers {...markers} />
    </div>
  );
}

const asChoice = ({ options, multiple }: Places): ViewOf<"choice"> => ({ kind: "choice", options, multiple });
const asMatching = ({ options, rows }: Labels): ViewOf<"matching"> => ({ kind: "matching", options, rows });

const pick = (view: Places, value: AnswerProps<Places>["value"], at: number) =>
  choiceInput.pick?.(asChoice(view), value, at);

function PickPlaces({ view, ...rest }: AnswerProps<Places>) {
  const t = useTranslations("questions");
  const { value, feedback, onChange } = rest;
  function lookAt(at: number): string | undefined {
    const id = view.options[at]?.id ?? "";
    const isChosen = listOf(value).includes(id);
    if (feedback && listOf(feedback.solution).includes(id)) return lookOf(1);
    return isChosen ? (feedback ? lookOf(0) : "border-accent bg-accent-soft ring-4 ring-accent") : undefined;
  }
  return (
    <div className="space-y-4">
      <Figure
        html={view.figure}
        areas={view.areas}
        lookAt={lookAt}
        onPress={feedback ? undefined : (at) => onChange(pick(view, value, at) ?? [])}
      />
      <Choices
        {...rest}
        view={asChoice(view)}
        legend={t(view.multiple ? "picture.pick_places" : "picture.pick_place")}
      />
    </div>
  );
}

function LabelPlaces({ view, ...rest }: AnswerProps<Labels>) {
  const whole = useRef<HTMLDivElement>(null);
  return (
    <div ref={whole} className="space-y-4">
      <Figure
        html={view.figure}
        areas={view.areas}
        lookAt={(at) => lookOf(rest.feedback?.parts?.[at])}
        onPress={(at) => whole.current?.querySelectorAll("select")[at]?.focus()}
      />
      <matchingInput.Input {...rest} view={asMatching(view)} />
    </div>
  );
}

export const picturePlacesInput: AnswerInput<Places> = { Input: PickPlaces, pick };

export const pictureLabelsInput: AnswerInput<Labels> = {
  Input: LabelPlaces,
  isReady: (view, value) => matchingInput.isReady?.(asMatching(view), value) ?? false,
};
