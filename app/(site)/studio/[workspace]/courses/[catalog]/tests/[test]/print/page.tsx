import { PaperSheet } from "@/components/studio/paper/paper-sheet";
import { PrintButton } from "@/components/ui/print-button";
import { SendMessages } from "@/components/translations/send-messages";
import { ButtonLink } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudioTest } from "@/lib/protocols/web/studio";
import { readPaper } from "@/lib/services/testing/print-test";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("testResults.paper.title");

export default async function PrintTestPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "test">) {
  const t = await getTranslations("testResults.paper");
  const { person, address } = await enterStudioTest(params);
  const { page: number } = await listQuery(searchParams);
  const isKey = (await queryText(searchParams, "key")) !== "";
  const paper = await orNotFound(readPaper(person, address, number));
  const actions = (
    <>
      <PrintButton>{t("print")}</PrintButton>
      <ButtonLink href={`?page=${number}${isKey ? "" : "&key=1"}`} variant="secondary">
        {t(isKey ? "showPaper" : "showKey")}
      </ButtonLink>
      {paper.varies && (
        <ButtonLink href={`?page=${number + 1}${isKey ? "&key=1" : ""}`} variant="secondary">
          {t("another")}
        </ButtonLink>
      )}
    </>
  );
  return (
    <>
      <div className="print:hidden">
        <PageHeader
          title={t(isKey ? "keyHeading" : "paperHeading")}
          back={{ href: paths.studioTest(address), label: paper.name }}
          actions={actions}
        >
          {t(paper.varies ? "leadIfVaried" : "lead")}
        </PageHeader>
      </div>
      <SendMessages areas={["questions"]}>
        <PaperSheet paper={paper} number={number} isKey={isKey} />
      </SendMessages>
    </>
  );
}
