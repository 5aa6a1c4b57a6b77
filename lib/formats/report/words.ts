import { createTranslator } from "use-intl/core";
import messages from "@/messages/en/technical-report.json" with { type: "json" };

/** A report is a file, and so is in English. */
export const t = createTranslator({ locale: "en", messages });

export const figure = (value: number | null | undefined, places = 2): string =>
  typeof value === "number" && Number.isFinite(value) ? value.toFixed(places).replace(/^-(0\.?0*)$/, "$1") : "–";

export const count = (value: number): string => value.toLocaleString("en", { maximumFractionDigits: 1 });

export const percent = (share: number | null | undefined): string =>
  typeof share === "number" ? `${figure(100 * share, 1)}%` : "–";

export const pValue = (p: number | null): string => (p !== null && p < 0.001 ? "< 0.001" : figure(p, 3));
