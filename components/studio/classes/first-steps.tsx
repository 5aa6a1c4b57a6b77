import { useTranslations } from "#translations";
import { ButtonLink } from "@/components/ui/link";
import { paths } from "@/lib/paths";
import type { ClassAddress } from "@/lib/services/classes/find-class";

/** For a class that has been set nothing yet. */
export function FirstSteps({ group: { workspaceId, classId } }: { group: ClassAddress }) {
  const t = useTranslations("classes.next");
  return (
    <section className="flex flex-wrap items-center justify-between gap-3 rounded-2xl bg-accent-soft p-4 sm:px-5">
      <div className="min-w-0">
        <h2 className="font-semibold">{t("title")}</h2>
        <p className="text-sm">{t("note")}</p>
      </div>
      <div className="flex flex-wrap gap-2">
        <ButtonLink href={paths.studio(workspaceId, "upload")}>{t("import")}</ButtonLink>
        <ButtonLink href={paths.newAssignment(workspaceId, { classId })} variant="secondary">
          {t("setWork")}
        </ButtonLink>
      </div>
    </section>
  );
}
