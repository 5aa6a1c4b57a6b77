import { useTranslations } from "#translations";
import type { SendFailure } from "./send-json";

/** Says why a request failed, in the reader's language. */
export function useFailureWords({ networkFault, message }: SendFailure): string {
  const t = useTranslations("ui");
  return networkFault ? t(`networkFaults.${networkFault}`) : message;
}
