import { useTranslations } from "#translations";

/** The three things that a pupil types to sign in, in the order of the form. */
export function CardFacts({ code, name, password }: { code: string; name: string; password: string }) {
  const t = useTranslations("pupils");
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] items-baseline gap-x-3 gap-y-1 [&_dt]:text-xs [&_dt]:text-muted print:[&_dt]:text-black">
      <dt>{t("code")}</dt>
      <dd className="font-mono text-lg tracking-wider">{code}</dd>
      <dt>{t("yourName")}</dt>
      <dd dir="auto" className="text-left font-semibold wrap-break-word">
        {name}
      </dd>
      <dt>{t("password")}</dt>
      <dd className="font-mono text-lg tracking-wider">{password}</dd>
    </dl>
  );
}
