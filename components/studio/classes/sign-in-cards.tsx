import { useTranslations } from "#translations";
import { CardFacts } from "@/components/account/card-facts";
import { QrCode } from "@/components/ui/qr-code";
import { paths } from "@/lib/paths";
import type { Card } from "@/lib/services/classes/cards";

interface Props {
  group: { name: string; code: string };
  cards: readonly Card[];
  publicUrl: string;
}

/** Ten to a sheet of A4 or Letter, with lines to cut along. */
export function SignInCards({ group: { name, code }, cards, publicUrl }: Props) {
  const t = useTranslations("pupils.card");
  const address = publicUrl.replace(/^https?:\/\//, "") + paths.classSignIn();
  const qrCode = <QrCode text={publicUrl + paths.classSignIn(code)} label={t("scan")} className="size-24 shrink-0" />;
  return (
    <ul aria-label={t("list")} className="grid gap-3 md:grid-cols-2 print:grid-cols-2 print:gap-0 print:text-black">
      {cards.map((card) => (
        <li
          key={card.userId}
          className="flex min-w-0 break-inside-avoid flex-col justify-between gap-1 rounded-xl border border-dashed border-edge bg-surface p-4 print:min-h-[42mm] print:gap-0 print:rounded-none print:bg-white print:py-1.5"
        >
          <p className="truncate text-sm font-medium">{name}</p>
          <div className="flex items-center justify-between gap-1">
            <CardFacts code={code} name={card.name} password={card.password} />
            {qrCode}
          </div>
          <p className="text-sm wrap-anywhere">
            {t.rich("goTo", { address, strong: (text) => <strong>{text}</strong> })}
          </p>
        </li>
      ))}
    </ul>
  );
}
