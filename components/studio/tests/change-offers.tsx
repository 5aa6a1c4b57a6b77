import type { ReactNode } from "react";
import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { sentences } from "@/components/ui/sentences";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { UnappliedChanges } from "@/lib/services/marking/unapplied-changes";
import type { TestAddress } from "@/lib/services/testing/find-test";

interface Props {
  address: TestAddress;
  changes: UnappliedChanges;
  applyGrading: FormAction;
  applyKey: FormAction;
}

const OFFER = "card flex flex-wrap items-center gap-3 p-4 text-sm";

function Words({ title, children }: { title: string; children: ReactNode }) {
  return (
    <p className="min-w-0 flex-1 basis-72">
      <strong className="block">{title}</strong> {children}
    </p>
  );
}

/** Offers to bring the attempts that have begun into line with the test as it is now. */
export function ChangeOffers({ address, changes, applyGrading, applyKey }: Props) {
  const t = useTranslations("testResults.offers");
  const { versionId, grading, isGradingApplied, keys } = changes;
  return (
    <>
      {grading.finished + grading.underWay > 0 && (
        <Form action={applyGrading} values={{ ...address, versionId }} className={`${OFFER} border-warn`}>
          <Words title={t("gradingChanged")}>{t("gradingBehind", grading)}</Words>
          <Submit>{t("applyGrading")}</Submit>
        </Form>
      )}
      {isGradingApplied && (
        <Form action={applyGrading} values={{ ...address, undo: "1" }} className={OFFER}>
          <Words title={t("gradingApplied")}>{t("gradingAppliedHint")}</Words>
          <Submit variant="secondary">{t("undoGrading")}</Submit>
        </Form>
      )}
      {keys.map(({ itemId, name, answers, underWay, reworded }) => (
        <Form
          key={itemId}
          action={applyKey}
          values={{ ...address, itemId }}
          success={t("keyQueued")}
          className={`${OFFER} border-warn`}
        >
          <Words title={t("keyChanged", { name })}>
            {sentences(
              answers > 0 && t("keyAnswers", { answers }),
              underWay > 0 && t("keyUnderWay", { underWay }),
              reworded > 0 && t("keyReworded", { reworded }),
            )}
          </Words>
          <Submit>{t("applyKey")}</Submit>
        </Form>
      ))}
    </>
  );
}
