"use client";

import { useState, type ReactNode } from "react";
import { useTranslations } from "#translations";
import { Choice } from "@/components/ui/choice";
import { Field, Form, SelectField, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CountedAttempt, ReleaseRule } from "@/lib/services/assignments/assigned";
import type { OfferedWork, WorkChoices } from "@/lib/services/gradebook/work-choices";

/** What the form starts from. Its times are on the class's clock. */
export interface AssignmentValues {
  assignmentId?: string;
  title?: string;
  testId?: string | null;
  topicIds?: readonly string[];
  userIds?: readonly string[];
  opensAt?: string;
  dueAt?: string;
  closesAt?: string;
  countedAttempt?: CountedAttempt;
  releaseMarks?: ReleaseRule;
  releaseAnswers?: ReleaseRule;
  isSet?: boolean;
}

interface Props {
  workspaceId: string;
  group: NonNullable<WorkChoices["group"]>;
  course: NonNullable<WorkChoices["course"]>;
  values: AssignmentValues;
  save: FormAction;
  /** Shown among the choices of work. */
  children?: ReactNode;
}

const COUNTED: CountedAttempt[] = ["best", "last", "first"];
const RULES: ReleaseRule[] = ["at_once", "at_close", "by_hand"];
const LIST = "max-h-72 overflow-y-auto rounded-lg border border-line px-3 py-2";

/** The radio button for topics, which has no test's id. */
const TOPICS = "";

function TopicChoices({ topics, chosen = [] }: { topics: OfferedWork["topics"]; chosen?: readonly string[] }) {
  const t = useTranslations("assignments.form");
  return (
    <fieldset className="ml-6 space-y-1.5">
      <legend className="sr-only">{t("topicsLegend")}</legend>
      <p className="text-sm text-muted">{t("topicsNote")}</p>
      <div className={LIST}>
        {topics.map(({ id, name, chapter }) => (
          <Choice key={id} name="topic_ids" value={id} defaultChecked={chosen.includes(id)}>
            {name} <span className="text-muted">{chapter}</span>
          </Choice>
        ))}
      </div>
    </fieldset>
  );
}

function LearnerChoices({ learners, chosen }: { learners: Props["group"]["learners"]; chosen?: readonly string[] }) {
  const t = useTranslations("assignments.form");
  const [isForSome, setIsForSome] = useState(chosen !== undefined);
  // Someone who has left is not listed, and stays chosen, so that their grade stays in the gradebook.
  const leavers = chosen?.filter((userId) => !learners.some(({ id }) => id === userId)) ?? [];
  return (
    <fieldset>
      <legend className="text-sm font-medium">{t("whom")}</legend>
      <Choice type="radio" name="whom" value="all" checked={!isForSome} onChange={() => setIsForSome(false)}>
        {t("everyone")}
      </Choice>
      <Choice type="radio" name="whom" value="some" checked={isForSome} onChange={() => setIsForSome(true)}>
        {t("some")}
      </Choice>
      <fieldset hidden={!isForSome} className="ml-6">
        <legend className="sr-only">{t("learners")}</legend>
        <div className={LIST}>
          {learners.map(({ id, name }) => (
            <Choice key={id} name="user_ids" value={id} defaultChecked={chosen?.includes(id)}>
              {name}
            </Choice>
          ))}
        </div>
        {leavers.map((userId) => (
          <input key={userId} type="hidden" name="user_ids" value={userId} />
        ))}
      </fieldset>
    </fieldset>
  );
}

function TestOptions({ test, values }: { test: OfferedWork["tests"][number]; values: AssignmentValues }) {
  const t = useTranslations("assignments.form");
  const rules = RULES.map((rule) => (
    <option key={rule} value={rule}>
      {t(`release.${rule}`)}
    </option>
  ));
  return (
    <div className="grid items-start gap-4 sm:grid-cols-2">
      <SelectField
        label={t("marks")}
        name="release_marks"
        defaultValue={values.releaseMarks}
        hint={test.showsMarks ? undefined : t("neverMarks")}
      >
        {rules}
      </SelectField>
      <SelectField
        label={t("answers")}
        name="release_answers"
        defaultValue={values.releaseAnswers}
        hint={test.showsAnswers ? t("answersHint") : t("neverAnswers")}
      >
        {rules}
      </SelectField>
      <SelectField
        label={t("counted")}
        name="counted_attempt"
        defaultValue={values.countedAttempt}
        hint={t("countedHint", { limit: test.maxAttempts ?? 0 })}
      >
        {COUNTED.map((which) => (
          <option key={which} value={which}>
            {t(`attempt.${which}`)}
          </option>
        ))}
      </SelectField>
    </div>
  );
}

export function AssignmentForm({ workspaceId, group, course, values, save, children }: Props) {
  const t = useTranslations("assignments.form");
  const { assignmentId, isSet = false } = values;
  const first = course.tests.find(({ id }) => id === values.testId) ?? course.tests[0];
  const [testId, setTestId] = useState(assignmentId ? (values.testId ?? TOPICS) : (first?.id ?? TOPICS));
  const test = course.tests.find(({ id }) => id === testId);
  // Once it is set, it stays this test or stays topics: another test would take the marks out of the gradebook.
  const tests = isSet ? course.tests.filter(({ id }) => id === testId) : course.tests;
  const offersTopics = course.topics.length > 0 && (!isSet || testId === TOPICS);
  const radio = (id: string) => ({ name: "test_id", value: id, checked: testId === id, onChange: () => setTestId(id) });
  return (
    <Form
      action={save}
      values={{ workspaceId, classId: group.id, assignmentId, catalog_id: course.id }}
      fields={["due_at", "opens_at", "closes_at"]}
      className="max-w-2xl space-y-5"
    >
      <fieldset className="space-y-1">
        <legend className="text-sm font-medium">{t("what")}</legend>
        {tests.map(({ id, name }) => (
          <Choice key={id} type="radio" {...radio(id)}>
            {name}
          </Choice>
        ))}
        {children}
        {offersTopics && (
          <Choice type="radio" {...radio(TOPICS)}>
            {t("topics")}
          </Choice>
        )}
        {offersTopics && testId === TOPICS && <TopicChoices topics={course.topics} chosen={values.topicIds} />}
      </fieldset>
      <Field
        label={t("due")}
        name="due_at"
        type="datetime-local"
        required={false}
        defaultValue={values.dueAt}
        hint={t("dueHint", { zone: group.timeZone })}
      />
      <details open={isSet} className="card px-4 py-3">
        <summary className="min-h-6 text-sm font-medium">{t("more")}</summary>
        <div className="mt-4 space-y-4 pb-1">
          <Field
            label={t("name")}
            name="title"
            required={false}
            maxLength={200}
            defaultValue={values.title}
            hint={t("nameHint")}
          />
          <div className="grid items-start gap-4 sm:grid-cols-2">
            <Field
              label={t("opens")}
              name="opens_at"
              type="datetime-local"
              required={false}
              defaultValue={values.opensAt}
              hint={t("opensHint")}
            />
            <Field
              label={t("closes")}
              name="closes_at"
              type="datetime-local"
              required={false}
              defaultValue={values.closesAt}
              hint={t("closesHint")}
            />
          </div>
          {test && <TestOptions test={test} values={values} />}
          <LearnerChoices learners={group.learners} chosen={values.userIds} />
        </div>
      </details>
      <Submit>{isSet ? t("save") : t("set")}</Submit>
    </Form>
  );
}
