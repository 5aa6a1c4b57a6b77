import { useTranslations } from "#translations";
import type { TurnedBack } from "@/lib/services/questions/screens";

/** Says why an answer was turned back, in the reader's language. Nothing for a reply that has no code. */
export function useTurnedBackWords({ code, values }: Partial<TurnedBack> = {}): string | undefined {
  const t = useTranslations("questions");
  if (!code) return undefined;
  const problem = t(`invalid.${code}`, values);
  return values?.blank === undefined ? problem : t("in_blank", { blank: values.blank, problem });
}
