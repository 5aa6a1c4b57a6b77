import { useTranslations } from "#translations";
import type { TestAddress } from "@/lib/services/testing/find-test";
import { ReportButton } from "./report-button";

/** For a row of downloads that wraps: its progress takes the next line. */
export function TechnicalReport({ address: { workspaceId, catalogId, testId } }: { address: TestAddress }) {
  const t = useTranslations("technicalReport");
  const url = `/api/studio/${workspaceId}/catalogs/${catalogId}/tests/${testId}`;
  return <ReportButton url={url} fileName={`${testId}-report.html`} label={t("download")} progress={t("writing")} />;
}
