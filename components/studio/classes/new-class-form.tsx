"use client";

import { useState } from "react";
import { useTranslations } from "#translations";
import { Choice } from "@/components/ui/choice";
import { Field, Form, Submit } from "@/components/ui/form";
import { placeNames } from "@/lib/formats/roster/place-names";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ReviewedClass } from "@/lib/services/classes/review-roster";
import { RosterInput } from "./roster-input";
import { ClassChoices, countNew, NameList, RosterFindings } from "./roster-review";
import { TimeZoneField } from "./time-zone-field";
import { useChosenClasses } from "./use-chosen-classes";
import { useRoster } from "./use-roster";

const LONGEST_CLASS_NAME = 100;

function ClassReview({ group, isOneOfSeveral }: { group: ReviewedClass; isOneOfSeveral: boolean }) {
  const t = useTranslations("classes.review");
  const placed = placeNames(group.existing?.learners ?? [], group.learners);
  const values = { name: group.existing?.name ?? group.name ?? t("unnamed"), count: countNew(placed) };
  const title = group.existing ? t("gains", values) : isOneOfSeveral ? t("choice", values) : t("count", values);
  return (
    <details open={!isOneOfSeveral} className="card px-4 py-3 open:space-y-2">
      <summary className="cursor-pointer font-semibold">{title}</summary>
      <NameList placed={placed} />
    </details>
  );
}

export function NewClassForm({ workspaceId, create }: { workspaceId: string; create: FormAction }) {
  const t = useTranslations("classes");
  const roster = useRoster(paths.rostersApi(workspaceId));
  const { review, isReading, failure } = roster;
  const [chosen, setChosen] = useChosenClasses(review, () => true);
  const [typedName, setTypedName] = useState<string>();
  const [isMerged, setMerged] = useState(false);

  const isSeveral = chosen.length > 1 && !isMerged;
  const only = chosen.length === 1 ? chosen[0] : undefined;
  const name = typedName ?? only?.name ?? "";
  const learners = chosen.flatMap((group) => group.learners);
  const groups: ReviewedClass[] = isSeveral ? chosen : [{ ...only, name, learners }];
  const classes = groups.map((group) => ({
    name: (group.name || t("review.unnamed")).slice(0, LONGEST_CLASS_NAME),
    rosterId: group.rosterId,
    learners: group.learners,
  }));
  const isReady = !isReading && !failure && (review === undefined || chosen.length > 0);

  return (
    <Form action={create} values={{ workspaceId, classes: JSON.stringify(classes) }} className="grid gap-5">
      <div className="grid items-start gap-4 sm:grid-cols-2">
        {!isSeveral && !only?.existing && (
          <Field
            label={t("fields.name")}
            name="name"
            value={name}
            required={false}
            maxLength={LONGEST_CLASS_NAME}
            placeholder={t("review.unnamed")}
            hint={t("fields.nameHint")}
            autoComplete="off"
            onChange={({ target }) => setTypedName(target.value)}
          />
        )}
        <TimeZoneField />
      </div>
      <RosterInput roster={roster} names={isSeveral ? [] : learners.map((learner) => learner.name)} />
      {review && (
        <section aria-label={t("review.title")} aria-busy={isReading} className="grid gap-3">
          <RosterFindings review={review} />
          {review.classes.length > 1 && <ClassChoices classes={review.classes} chosen={chosen} onChange={setChosen} />}
          {chosen.length > 1 && (
            <Choice checked={isMerged} onChange={({ target }) => setMerged(target.checked)}>
              {t("review.merge")}
            </Choice>
          )}
          {chosen.length > 0 &&
            groups.map((group, at) => <ClassReview key={at} group={group} isOneOfSeveral={isSeveral} />)}
        </section>
      )}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <Submit size="large" disabled={!isReady}>
          {only?.existing ? t("add.title") : t("new.submit", { count: classes.length })}
        </Submit>
        <p role="status" className="text-sm text-muted">
          {isReading ? t("roster.reading") : review ? t("new.cardsNext") : t("new.withoutNames")}
        </p>
      </div>
    </Form>
  );
}
