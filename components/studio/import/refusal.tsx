import { useTranslations } from "#translations";
import { Notice } from "@/components/ui/notice";
import { ProblemList } from "../problem-list";
import type { Failure, HeldFile } from "./use-import";

/** Why a file cannot be read at all. */
export function Refusal({
  file,
  failure: { message, problems = [] },
}: {
  file: Pick<HeldFile, "name" | "isPasted">;
  failure: Failure;
}) {
  const t = useTranslations("import");
  if (problems.length === 0) return <Notice tone="bad">{message}</Notice>;
  if (file.isPasted && problems.every(({ path }) => !path)) return <Notice>{t("paste.none_yet")}</Notice>;
  return (
    <div className="space-y-3">
      <Notice tone="bad">
        {t.rich("refusal", { name: file.name, count: problems.length, strong: (text) => <strong>{text}</strong> })}
      </Notice>
      <ProblemList label={t("findings.problems")} problems={problems} />
    </div>
  );
}
