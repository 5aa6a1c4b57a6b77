import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { Field, Form, SelectField, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { useDuration } from "@/components/ui/use-duration";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { TestOverview } from "@/lib/services/testing/test-overview";
import { ForgetOnArrival } from "./forget-at-kiosk";

interface Props {
  test: TestOverview;
  link: string;
  start: FormAction;
}

function useFacts(test: TestOverview): string[] {
  const {
    longest,
    isFixedLength,
    canGoBack,
    testMs,
    itemMs,
    closesAt,
    attemptsLeft,
    feedback,
    passPercent,
    kioskIdleMs,
  } = test;
  const t = useTranslations("testing.entrance");
  const duration = useDuration();
  const isTimed = Boolean(testMs ?? itemMs);
  return [
    t(canGoBack ? "canGoBack" : isFixedLength ? "fixedLength" : "longest", { longest }),
    passPercent === undefined ? "" : t("passMark", { share: passPercent / 100 }),
    testMs ? t("testTime", { time: duration(testMs) }) : "",
    itemMs ? t("itemTime", { time: duration(itemMs) }) : "",
    kioskIdleMs ? t("kiosk", { time: duration(kioskIdleMs) }) : "",
    isTimed && !kioskIdleMs ? t("clockRuns") : "",
    isTimed || kioskIdleMs ? "" : t(closesAt === undefined ? "noLimit" : "comeBack"),
    feedback === "end" ? t("feedbackAtEnd") : "",
    feedback === "each" ? t("feedbackAfterEach") : "",
    attemptsLeft ? t("attemptsLeft", { attemptsLeft }) : "",
  ].filter(Boolean);
}

/** A browser must not offer the last person's answers to the next. */
const unremembered = { autoComplete: "off" };

function StartForm({ test, link, start }: Props) {
  const t = useTranslations("testing.entrance");
  const { workspaceId, catalogId, testId, isPreview, background, needsCode } = test;
  return (
    <Form
      action={start}
      values={{ workspaceId, catalogId, testId, link, preview: isPreview ? "1" : undefined }}
      fields={["code", ...background.map(({ field }) => field)]}
      className="grid max-w-md gap-4"
    >
      {background.map(({ field, label, options, required }) => {
        const common = { name: field, label, required, hint: required ? undefined : t("optional") };
        if (!options) return <Field key={field} {...common} maxLength={1000} {...unremembered} />;
        return (
          <SelectField key={field} {...common} {...unremembered}>
            <option value="">{t("choose")}</option>
            {options.map((option, at) => (
              <option key={at} value={option}>
                {option}
              </option>
            ))}
          </SelectField>
        );
      })}
      {needsCode && <Field name="code" label={t("accessCode")} autoComplete="off" autoCapitalize="none" />}
      <Submit size="large" className="justify-self-start">
        {test.attempts.length > 0 ? t("again") : t("begin")}
      </Submit>
    </Form>
  );
}

function EntranceAction(props: Props) {
  const t = useTranslations("testing.entrance");
  const { test, link } = props;
  const open = test.attempts.find(({ finishedAt }) => !finishedAt);
  if (open) {
    return (
      <div className="flex flex-wrap items-center gap-4">
        <ButtonLink href={paths.attempt(open.id)} size="large">
          {t("resume")}
        </ButtonLink>
        <p className="text-muted">{t("underWay")}</p>
      </div>
    );
  }
  const { opensAt } = test;
  if (opensAt !== undefined)
    return <Notice>{t.rich("opensAt", { time: () => <LocalTime at={opensAt} withTime /> })}</Notice>;
  if (test.isClosed) return <Notice>{t("closed")}</Notice>;
  if (!test.isDeliverable) return <Notice>{t("elsewhere")}</Notice>;
  if (test.attemptsLeft === 0) return <Notice>{t("noAttemptsLeft")}</Notice>;
  if (!test.needsAccount) return <StartForm {...props} />;
  return (
    <ButtonLink href={paths.signIn(paths.test({ ...test, link }))} size="large">
      {t("signIn")}
    </ButtonLink>
  );
}

/** What a learner should know before a test, and the way into it. */
export function TestEntrance(props: Props) {
  const t = useTranslations("testing.entrance");
  const { test } = props;
  const { workspaceId, catalogId, testId, closesAt } = test;
  const facts = useFacts(test);
  return (
    <div className="card max-w-2xl space-y-5 p-5 sm:p-6">
      {test.instructions && <RichText html={test.instructions} />}
      <ul className="list-disc space-y-1 pl-5 text-muted">
        {facts.map((fact) => (
          <li key={fact}>{fact}</li>
        ))}
        {closesAt !== undefined && <li>{t.rich("closesAt", { time: () => <LocalTime at={closesAt} withTime /> })}</li>}
      </ul>
      {test.kioskIdleMs !== undefined && (
        <ForgetOnArrival workspaceId={workspaceId} catalogId={catalogId} testId={testId} />
      )}
      <EntranceAction {...props} />
    </div>
  );
}
