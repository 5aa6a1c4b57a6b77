import { RichText } from "@/components/player/rich-text";
import { Field, Form, SelectField, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { count, duration } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { TestOverview } from "@/lib/services/testing/test-overview";

interface Props {
  test: TestOverview;
  link: string;
  start: FormAction;
}

const feedbackWords = {
  none: "",
  end: "You will see the right answers at the end.",
  each: "You will see the right answer after each question.",
};

function factsAbout({ longest, isFixedLength, testMs, itemMs, attemptsLeft, feedback }: TestOverview): string[] {
  return [
    `${isFixedLength ? "" : "Up to "}${count(longest, "question")}. You cannot go back to one.`,
    testMs ? `You have ${duration(testMs)} in all.` : "",
    itemMs ? `You have ${duration(itemMs)} for each question.` : "",
    testMs || itemMs
      ? "The clock keeps running if you leave."
      : "There is no time limit, and you can leave and come back.",
    feedbackWords[feedback],
    attemptsLeft ? `You have ${count(attemptsLeft, "attempt")} left.` : "",
  ].filter(Boolean);
}

function StartForm({ test, link, start }: Props) {
  const { workspaceId, catalogId, testId, isPreview, background, needsCode } = test;
  return (
    <Form
      action={start}
      values={{ workspaceId, catalogId, testId, link, preview: isPreview ? "1" : undefined }}
      fields={["code", ...background.map(({ field }) => field)]}
      className="grid max-w-md gap-4"
    >
      {background.map(({ field, label, options, required }) => {
        const common = { name: field, label, required, hint: required ? undefined : "Optional." };
        if (!options) return <Field key={field} {...common} maxLength={1000} autoComplete="off" />;
        return (
          <SelectField key={field} {...common}>
            <option value="">Choose…</option>
            {options.map((option, at) => (
              <option key={at} value={option}>
                {option}
              </option>
            ))}
          </SelectField>
        );
      })}
      {needsCode && <Field name="code" label="Access code" autoComplete="off" autoCapitalize="none" />}
      <Submit size="large" className="justify-self-start">
        {test.attempts.length > 0 ? "Take it again" : "Begin"}
      </Submit>
    </Form>
  );
}

function WayIn(props: Props) {
  const { test, link } = props;
  const open = test.attempts.find(({ finishedAt }) => !finishedAt);
  if (open) {
    return (
      <ButtonLink href={paths.attempt(open.id)} size="large">
        Resume
      </ButtonLink>
    );
  }
  if (!test.isDeliverable) return <Notice>This test&apos;s questions are kept in another app. Take it there.</Notice>;
  if (test.attemptsLeft === 0) return <Notice>You have used all your attempts at this test.</Notice>;
  if (!test.needsAccount) return <StartForm {...props} />;
  return (
    <ButtonLink href={paths.signIn(paths.test({ ...test, link }))} size="large">
      Sign in to take it
    </ButtonLink>
  );
}

/** What a learner should know before a test, and the way into it. */
export function TestEntrance(props: Props) {
  const { test } = props;
  return (
    <div className="card max-w-2xl space-y-5 p-5 sm:p-6">
      {test.instructions && <RichText html={test.instructions} />}
      <ul className="list-disc space-y-1 pl-5 text-muted">
        {factsAbout(test).map((fact) => (
          <li key={fact}>{fact}</li>
        ))}
      </ul>
      <WayIn {...props} />
    </div>
  );
}
