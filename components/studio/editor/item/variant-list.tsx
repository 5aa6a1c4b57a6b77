import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import type { VariantPreview } from "@/lib/services/drafts/preview-item";

interface Props {
  variants: readonly VariantPreview[];
  /** The place of the one that the preview shows. */
  shown: number;
  onShow: (at: number) => void;
}

export function VariantList({ variants, shown, onShow }: Props) {
  const t = useTranslations("editor");
  if (variants.length === 0) return null;
  return (
    <section aria-label={t("variables.variants")} className="space-y-2">
      <h3 className="text-xs font-semibold tracking-wide text-muted uppercase">{t("variables.variants")}</h3>
      <ol className="card divide-y divide-line text-sm">
        {variants.map(({ values, prompt, answers }, at) => (
          <li key={at} className="space-y-1 px-3 py-2">
            <div className="flex items-baseline justify-between gap-3 text-xs text-muted">
              <span className="min-w-0 wrap-anywhere">{values}</span>
              <button
                type="button"
                aria-pressed={at === shown}
                onClick={() => onShow(at)}
                className="min-h-6 shrink-0 font-semibold text-accent aria-pressed:text-muted"
              >
                {t("variables.try_variant", { number: at + 1 })}
              </button>
            </div>
            <RichText html={prompt} />
            <div className="flex flex-wrap items-baseline gap-x-3">
              {answers.length > 0 && <span className="text-xs font-medium text-good">{t("variables.answer")}</span>}
              {answers.map((html, place) => (
                <RichText key={place} html={html} className="font-semibold" />
              ))}
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}
