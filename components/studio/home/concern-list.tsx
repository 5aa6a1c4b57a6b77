import {
  CalendarX,
  ChevronRight,
  CircleCheck,
  CircleDashed,
  FilePen,
  LifeBuoy,
  PenLine,
  TriangleAlert,
  type LucideIcon,
} from "lucide-react";
import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { tones, type Tone } from "@/components/ui/tones";
import { paths } from "@/lib/paths";
import type { Concern } from "@/lib/services/reports/studio-home";

const looks: Record<Concern["type"], { icon: LucideIcon; tone: Tone }> = {
  to_mark: { icon: PenLine, tone: "accent" },
  missing_work: { icon: CalendarX, tone: "bad" },
  struggling: { icon: LifeBuoy, tone: "warn" },
  changed_keys: { icon: TriangleAlert, tone: "bad" },
  doubtful_keys: { icon: TriangleAlert, tone: "warn" },
  not_begun: { icon: CircleDashed, tone: "neutral" },
  unpublished: { icon: FilePen, tone: "neutral" },
};

function addressOf(workspaceId: string, { type, place }: Concern): string {
  if ("classId" in place) {
    const { classId, assignmentId } = place;
    if (assignmentId !== undefined) return paths.assignment({ workspaceId, classId, assignmentId });
    return `${paths.studioClass({ workspaceId, classId }, "help")}?need=${type}`;
  }
  const course = { workspaceId, catalogId: place.catalogId };
  if (place.testId !== undefined) return paths.studioTest({ ...course, testId: place.testId });
  if (type === "to_mark") return paths.studioCourse(course, "marking");
  if (type === "doubtful_keys") return paths.studioCourse(course, "items");
  if (type === "unpublished") return paths.studioCourse(course, "edit");
  return `${paths.studioCourse(course, "help")}?need=${type}`;
}

function ConcernLink({ href, concern: { type, count, name, title = "" } }: { href: string; concern: Concern }) {
  const t = useTranslations("studio.home");
  const { icon: Icon, tone } = looks[type];
  return (
    <Link href={href} className="flex items-center gap-3 px-4 py-3 -outline-offset-2 hover:bg-sunken sm:px-5">
      <span className={`grid size-8 shrink-0 place-items-center rounded-lg ${tones[tone]}`}>
        <Icon aria-hidden size={16} />
      </span>
      <span className="min-w-0 flex-1 text-sm">
        <span className="block font-medium">{t(`concerns.${type}`, { count, title })}</span>
        <span className="block truncate text-muted">{name}</span>
      </span>
      <ChevronRight aria-hidden size={16} className="shrink-0 text-muted" />
    </Link>
  );
}

export function ConcernList({ workspaceId, concerns }: { workspaceId: string; concerns: readonly Concern[] }) {
  const t = useTranslations("studio.home");
  return (
    <Section title={t("attention")}>
      {concerns.length === 0 ? (
        <p className="card flex items-center gap-3 p-4 text-sm text-muted sm:px-5">
          <CircleCheck aria-hidden size={20} className="shrink-0 text-good" />
          {t("nothing")}
        </p>
      ) : (
        <ul aria-label={t("attention")} className="card divide-y divide-line overflow-hidden">
          {concerns.map((concern) => {
            const href = addressOf(workspaceId, concern);
            return (
              <li key={href}>
                <ConcernLink href={href} concern={concern} />
              </li>
            );
          })}
        </ul>
      )}
    </Section>
  );
}
