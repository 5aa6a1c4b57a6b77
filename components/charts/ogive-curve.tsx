import { useTranslations } from "#translations";
import { logistic, logit } from "@/lib/engine/math";

const x = (theta: number) => 220 + theta * 42;
const y = (chance: number) => 236 - chance * 200;

const curve = Array.from({ length: 43 }, (_, at) => -4.2 + at * 0.2)
  .map((theta) => `${x(theta).toFixed(1)},${y(logistic(theta)).toFixed(1)}`)
  .join(" ");

const AIM = 0.75;

/** The curve that Ogive is named for, with the point on it that practice aims at. */
export function OgiveCurve() {
  const t = useTranslations("site.curve");
  const aim = { x: x(logit(AIM)), y: y(AIM) };
  return (
    <svg role="img" aria-label={t("description")} viewBox="0 0 420 280" className="w-full fill-muted text-[13px]">
      <path d="M40 24V236H404" fill="none" className="stroke-edge" />
      <polygon points={`${x(-4.2)},236 ${curve} ${x(4.2)},236`} className="fill-accent-soft" />
      <polyline points={curve} fill="none" strokeWidth={4} strokeLinecap="round" className="stroke-accent" />
      <path d={`M40 ${aim.y}H${aim.x}V236`} fill="none" strokeDasharray="4 5" className="stroke-edge" />
      <circle cx={aim.x} cy={aim.y} r={8} strokeWidth={4} className="fill-surface stroke-accent" />
      <text x={aim.x - 14} y={aim.y - 14} textAnchor="end" className="fill-ink font-semibold">
        {t("nextQuestion")}
      </text>
      <text x={48} y={aim.y + 18}>
        {t("aim")}
      </text>
      <text x={222} y={262} textAnchor="middle">
        {t("skill")}
      </text>
      <text transform="translate(22 130) rotate(-90)" textAnchor="middle">
        {t("chance")}
      </text>
    </svg>
  );
}
