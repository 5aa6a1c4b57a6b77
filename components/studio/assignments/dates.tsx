import { useTranslations } from "#translations";
import { LocalTime } from "@/components/ui/local-time";

type Time = Date | number | null | undefined;

interface Props {
  opensAt?: Time;
  dueAt?: Time;
  closesAt?: Time;
  /** The reader's own, if there is none. */
  timeZone?: string;
}

export function AssignmentDates({ opensAt, dueAt, closesAt, timeZone }: Props) {
  const t = useTranslations("assignments.dates");
  const dates = [
    { kind: "opens", at: opensAt },
    { kind: "due", at: dueAt },
    { kind: "closes", at: closesAt },
  ] as const;
  return (
    <span className="inline-flex flex-wrap gap-x-3">
      {dates.map(
        ({ kind, at }) =>
          at && (
            <span key={kind}>{t.rich(kind, { date: () => <LocalTime at={at} timeZone={timeZone} withTime /> })}</span>
          ),
      )}
      {!dueAt && !closesAt && <span>{t("none")}</span>}
    </span>
  );
}
