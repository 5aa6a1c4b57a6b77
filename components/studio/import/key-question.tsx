import { useTranslations } from "#translations";
import { Choice } from "@/components/ui/choice";
import type { KeyDoubt } from "@/lib/formats/import/collect";
import type { KeyStyle } from "@/lib/formats/import/key-styles";

interface Props {
  doubt: KeyDoubt;
  chosen?: KeyStyle;
  isBusy: boolean;
  onChoose: (style: KeyStyle) => void;
}

/** Shows what each reading of the file's answers makes of one question, and asks which is meant. */
export function KeyQuestion({ doubt: { question, answer, readings }, chosen, isBusy, onChoose }: Props) {
  const t = useTranslations("import");
  return (
    <section className="card space-y-3 border-warn p-5 sm:p-6">
      <h2 className="text-lg font-semibold tracking-tight">{t("keys.title")}</h2>
      <p className="text-sm text-muted">{t("keys.note", { answer })}</p>
      <fieldset className="min-w-0">
        <legend className="mb-2 font-medium">{question}</legend>
        {readings.map(({ style, key }) => (
          <Choice
            key={style}
            type="radio"
            name="keys"
            checked={chosen === style}
            aria-disabled={isBusy}
            onChange={() => onChoose(style)}
          >
            <span className="block font-semibold">{key}</span>{" "}
            <span className="text-muted">{t(`keys.styles.${style}`)}</span>
          </Choice>
        ))}
      </fieldset>
    </section>
  );
}
