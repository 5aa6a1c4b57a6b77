"use client";

import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { placeNames } from "@/lib/formats/roster/place-names";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ClassAddress } from "@/lib/services/classes/find-class";
import { RosterInput } from "./roster-input";
import { ClassChoices, countNew, NameList, RosterFindings } from "./roster-review";
import { useChosenClasses } from "./use-chosen-classes";
import { useRoster } from "./use-roster";

export function AddLearnersForm({ group, add }: { group: ClassAddress & { name: string }; add: FormAction }) {
  const t = useTranslations("classes");
  const { workspaceId, classId } = group;
  const roster = useRoster(paths.rostersApi(workspaceId, classId));
  const { review, isReading } = roster;
  const [chosen, setChosen] = useChosenClasses(review, ({ name }) => name === group.name);
  const learners = chosen.flatMap((listed) => listed.learners);
  const placed = placeNames(review?.present ?? [], learners);
  const count = countNew(placed);
  return (
    <Form action={add} values={{ workspaceId, classId, learners: JSON.stringify(learners) }} className="grid gap-5">
      <RosterInput roster={roster} names={learners.map(({ name }) => name)} />
      {review && (
        <section aria-label={t("review.title")} aria-busy={isReading} className="grid gap-3">
          <RosterFindings review={review} />
          {review.classes.length > 1 && <ClassChoices classes={review.classes} chosen={chosen} onChange={setChosen} />}
          {placed.length > 0 && (
            <div className="card space-y-2 px-4 py-3">
              <NameList placed={placed} />
            </div>
          )}
        </section>
      )}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <Submit size="large" disabled={isReading || count === 0}>
          {t("add.submit", { count })}
        </Submit>
        <p role="status" className="text-sm text-muted">
          {isReading && t("roster.reading")}
        </p>
      </div>
    </Form>
  );
}
