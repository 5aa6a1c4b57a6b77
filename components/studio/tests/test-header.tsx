import { useTranslations } from "#translations";
import { ButtonLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { TestReport } from "@/lib/services/reports/test-report";
import { TestFactsLine } from "./test-facts-line";

export function TestHeader({ test, mayEdit }: { test: TestReport; mayEdit: boolean }) {
  const t = useTranslations("testResults.test");
  const { workspaceId, catalogId, testId, facts, delivery, withoutContent, isRemoved } = test;
  const actions = (
    <>
      <ButtonLink href={paths.newAssignment(workspaceId, { catalogId, testId })}>{t("set")}</ButtonLink>
      {mayEdit && (
        <ButtonLink href={paths.studioTest(test, "edit")} variant="secondary">
          {t("edit")}
        </ButtonLink>
      )}
      <ButtonLink href={paths.test({ workspaceId, catalogId, testId, isPreview: true })} variant="secondary">
        {t("preview")}
      </ButtonLink>
      {facts.kind !== "adaptive" && withoutContent === 0 && (
        <ButtonLink href={paths.studioTest(test, "print")} variant="secondary">
          {t("print")}
        </ButtonLink>
      )}
    </>
  );
  return (
    <>
      <PageHeader
        title={test.name}
        back={{ href: paths.studioTests(test), label: t("back") }}
        actions={!isRemoved && actions}
      >
        <TestFactsLine facts={facts} />
        {delivery.access_code && (
          <p className="text-sm">
            {t.rich("accessCode", { value: delivery.access_code, code: (text) => <code>{text}</code> })}
          </p>
        )}
        {!isRemoved && delivery.access !== "enrolled" && (
          <p className="text-sm">
            {t.rich("address", {
              url: test.url,
              link: (text) => (
                <a href={test.url} className="link break-all">
                  {text}
                </a>
              ),
            })}
          </p>
        )}
      </PageHeader>
      {isRemoved && <Notice tone="neutral">{t("removed")}</Notice>}
      {withoutContent > 0 && <Notice tone="warn">{t("withoutContent", { count: withoutContent })}</Notice>}
      {test.endsAtDifferentLengths && !isRemoved && <Notice tone="warn">{t("endsEarly")}</Notice>}
    </>
  );
}
