"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "#translations";
import { SelectField } from "@/components/ui/form";
import { paths } from "@/lib/paths";
import type { Named } from "@/lib/services/gradebook/work-choices";

interface Props {
  workspaceId: string;
  classes: readonly Named[];
  courses: readonly Named[];
  chosen: { classId: string; catalogId: string; testId?: string };
}

const optionsOf = (all: readonly Named[]) =>
  all.map(({ id, name }) => (
    <option key={id} value={id}>
      {name}
    </option>
  ));

/** The class and the course are in the page's address, so that only the chosen ones' learners and tests are loaded. */
export function ChoosePlace({ workspaceId, classes, courses, chosen }: Props) {
  const t = useTranslations("assignments.form");
  const router = useRouter();
  const choose = (change: Partial<Props["chosen"]>) =>
    router.replace(paths.newAssignment(workspaceId, { ...chosen, ...change }));
  return (
    <div className="grid max-w-2xl gap-4 sm:grid-cols-2">
      <SelectField
        label={t("class")}
        name="class"
        value={chosen.classId}
        onChange={({ target }) => choose({ classId: target.value })}
      >
        {optionsOf(classes)}
      </SelectField>
      <SelectField
        label={t("course")}
        name="course"
        value={chosen.catalogId}
        onChange={({ target }) => choose({ catalogId: target.value, testId: undefined })}
      >
        {optionsOf(courses)}
      </SelectField>
    </div>
  );
}
