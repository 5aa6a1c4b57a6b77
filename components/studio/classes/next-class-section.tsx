import { useTranslations } from "#translations";
import { Choice } from "@/components/ui/choice";
import { Field, Form, SelectField, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ClassSummary } from "@/lib/services/classes/list-classes";
import { ClassOptions, type ClassOption } from "./class-options";

interface Props {
  group: ClassSummary;
  otherClasses: readonly ClassOption[];
  startNext: FormAction;
  copy: FormAction;
}

const PART = "grid justify-items-start gap-3 p-4 *:[div]:w-full *:[div]:max-w-md";

export function NextClassSection({ group, otherClasses, startNext, copy }: Props) {
  const t = useTranslations("classes.nextClass");
  const values = { workspaceId: group.workspaceId, classId: group.classId };
  return (
    <Section title={t("title")} note={t("note")}>
      <div className="card divide-y divide-line">
        <Form action={startNext} values={values} fields={["name"]} className={PART}>
          <Field label={t("name")} name="name" maxLength={100} autoComplete="off" />
          <div>
            <Choice name="keepLearners">{t("keepLearners")}</Choice>
            {!group.isArchived && <Choice name="archive">{t("archive", { name: group.name })}</Choice>}
          </div>
          <Submit variant="secondary">{t("start")}</Submit>
        </Form>
        {otherClasses.length > 0 && group.assignmentCount > 0 && (
          <Form action={copy} values={values} className={PART}>
            <SelectField label={t("copyTo")} name="toClassId">
              <ClassOptions classes={otherClasses} />
            </SelectField>
            <Submit variant="secondary">{t("copy")}</Submit>
          </Form>
        )}
      </div>
    </Section>
  );
}
