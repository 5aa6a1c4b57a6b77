import { useTranslations } from "#translations";
import { Dialog } from "@/components/ui/dialog";
import { Field, Form, SelectField, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import { ClassOptions, type ClassOption } from "./class-options";

export interface LearnerChanges {
  rename: FormAction;
  move: FormAction;
  remove: FormAction;
  /** Where they can be moved to. */
  otherClasses: readonly ClassOption[];
}

interface Props {
  name: string;
  values: Record<string, string>;
  changes: LearnerChanges;
  onClose: () => void;
}

const PART = "grid justify-items-start gap-2 border-t border-line pt-4 *:[div]:w-full";

export function LearnerDialog({ name, values, changes: { rename, move, remove, otherClasses }, onClose }: Props) {
  const t = useTranslations("classes.learner");
  const renameAndClose: FormAction = async (previous, form) => {
    const result = await rename(previous, form);
    if (result.done) onClose();
    return result;
  };
  return (
    <Dialog title={name} onClose={onClose}>
      <Form action={renameAndClose} values={values} fields={["name"]} className={PART}>
        <Field
          label={t("name")}
          hint={t("nameHint")}
          name="name"
          defaultValue={name}
          autoComplete="off"
          data-autofocus
        />
        <Submit>{t("rename")}</Submit>
      </Form>
      {otherClasses.length > 0 ? (
        <Form action={move} values={values} className={PART}>
          <SelectField label={t("moveTo")} hint={t("moveHint")} name="toClassId">
            <ClassOptions classes={otherClasses} />
          </SelectField>
          <Submit variant="secondary">{t("move")}</Submit>
        </Form>
      ) : (
        <p className="border-t border-line pt-4 text-muted">{t("nowhereToMove")}</p>
      )}
      <Form action={remove} values={values} className={PART}>
        <p className="text-muted">{t("removeHint")}</p>
        <Submit variant="danger">{t("remove")}</Submit>
      </Form>
    </Dialog>
  );
}
