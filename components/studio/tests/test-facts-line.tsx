import { useTranslations } from "#translations";
import { useDuration } from "@/components/ui/use-duration";
import type { TestFacts } from "@/lib/services/reports/list-tests";

/** What a test is, in one line. */
export function TestFactsLine({ facts: { kind, length, passPercent, seconds, access } }: { facts: TestFacts }) {
  const t = useTranslations("testResults.facts");
  const duration = useDuration();
  const parts = [
    t("length", { kind, length }),
    passPercent !== undefined && t("passMark", { percent: passPercent }),
    seconds !== undefined && duration(seconds * 1000),
    t("access", { access }),
  ];
  return <p className="text-sm text-muted">{parts.filter(Boolean).join(" · ")}</p>;
}
