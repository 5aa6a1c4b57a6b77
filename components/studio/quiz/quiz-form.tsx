"use client";

import { useState } from "react";
import { useTranslations } from "#translations";
import { Choice } from "@/components/ui/choice";
import { Field, Form, SelectField, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { QuizSource } from "@/lib/services/testing/quizzes";
import { Fold } from "../fold";
import { DrawnQuestions } from "./drawn-questions";
import { PickedQuestions } from "./picked-questions";

const DEFAULTS = { feedback: "end", access: "enrolled" };

interface Props {
  address: CatalogAddress & { testId?: string };
  source: QuizSource;
  save: FormAction;
}

const optionalNumber = { required: false, inputMode: "decimal", autoComplete: "off" } as const;

export function QuizForm({ address, source, save }: Props) {
  const t = useTranslations("quiz.form");
  const { testId } = address;
  const { quiz, stamp } = source.existing ?? {};
  const [isDrawn, setDrawn] = useState(quiz?.draw !== undefined);
  const [keepsChosen, setKeeps] = useState(quiz?.keep_from_lessons);
  // Keeping back all that a draw might take would empty its topics of lessons, so that is the teacher's to ask for.
  const keepsFromLessons = keepsChosen ?? !isDrawn;
  const names = Array.from({ length: source.testNames.length + 1 }, (_, at) => t("usualName", { number: at + 1 }));

  return (
    <Form
      action={save}
      values={{ ...address, stamp }}
      fields={["display_name", "draw.count", "pass_percent", "minutes"]}
      className="grid max-w-3xl gap-5"
    >
      <Field
        name="display_name"
        label={t("name")}
        autoComplete="off"
        defaultValue={quiz?.display_name ?? names.find((name) => !source.testNames.includes(name))}
      />
      <section aria-label={t("questions")} className="card grid min-w-0 gap-3 p-4">
        <div role="radiogroup" aria-label={t("questions")} className="flex flex-wrap gap-x-6 font-medium">
          <Choice type="radio" name="way" checked={!isDrawn} onChange={() => setDrawn(false)}>
            {t("pick")}
          </Choice>
          <Choice type="radio" name="way" checked={isDrawn} onChange={() => setDrawn(true)}>
            {t("draw")}
          </Choice>
        </div>
        {/* Both stay, so that a look at the other loses nothing. A disabled one sends no field. */}
        <fieldset disabled={isDrawn} hidden={isDrawn} className="grid min-w-0 gap-3">
          <PickedQuestions source={source} quiz={quiz} />
        </fieldset>
        <fieldset disabled={!isDrawn} hidden={!isDrawn} className="grid min-w-0 gap-3">
          <DrawnQuestions source={source} quiz={quiz} />
        </fieldset>
        <Choice name="keep_from_lessons" checked={keepsFromLessons} onChange={({ target }) => setKeeps(target.checked)}>
          {t("keep")}
          <span className="block text-muted">{t(keepsFromLessons ? "keptHint" : "notKeptHint")}</span>
        </Choice>
      </section>
      <div className="grid items-start gap-4 sm:grid-cols-2">
        <Field
          {...optionalNumber}
          name="pass_percent"
          label={t("passMark")}
          hint={t("passMarkHint")}
          defaultValue={quiz?.pass_percent}
        />
        <Field
          {...optionalNumber}
          name="minutes"
          label={t("minutes")}
          hint={t("minutesHint")}
          defaultValue={quiz?.minutes}
        />
      </div>
      <div className="card">
        <Fold title={t("advanced")}>
          <Field
            {...optionalNumber}
            name="max_attempts"
            label={t("attempts")}
            hint={t("attemptsHint")}
            defaultValue={quiz ? quiz.max_attempts || "" : 1}
          />
          <SelectField
            name="feedback"
            label={t("feedback")}
            hint={t("feedbackHint")}
            defaultValue={quiz?.feedback ?? DEFAULTS.feedback}
          >
            <option value="end">{t("feedbackAtEnd")}</option>
            <option value="each">{t("feedbackEach")}</option>
            <option value="none">{t("feedbackNever")}</option>
          </SelectField>
          <SelectField name="access" label={t("access")} defaultValue={quiz?.access ?? DEFAULTS.access}>
            <option value="enrolled">{t("accessSet")}</option>
            <option value="link">{t("accessLink")}</option>
            <option value="course">{t("accessCourse")}</option>
          </SelectField>
          <div className="self-center">
            <Choice name="shuffle" defaultChecked={quiz?.shuffle}>
              {t("shuffle")}
            </Choice>
          </div>
          <p className="col-span-full text-sm text-muted">
            {t.rich(testId ? "fullDesign" : "presets", {
              link: (text) => (
                <Link
                  className="link"
                  href={
                    testId
                      ? `${paths.studioTest({ ...address, testId }, "edit")}?advanced=1`
                      : paths.studioNewTest(address)
                  }
                >
                  {text}
                </Link>
              ),
            })}
          </p>
        </Fold>
      </div>
      <Submit size="large" className="justify-self-start">
        {t(testId ? "save" : "create")}
      </Submit>
    </Form>
  );
}
