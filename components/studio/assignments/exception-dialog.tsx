"use client";

import { useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import { Dialog } from "@/components/ui/dialog";
import { Field, Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { AssignmentAddress, Exception } from "@/lib/services/gradebook/find-assignment";

interface Props {
  address: AssignmentAddress & { userId: string };
  name: string;
  timeZone: string;
  isTest: boolean;
  hasDeadline: boolean;
  exception?: Omit<Exception, "extendedTo">;
  /** On the class's clock. */
  extendedTo?: string;
  save: FormAction;
}

const FIELDS = ["extended_to", "extra_time_percent", "extra_attempts", "override_percent", "override_comment"];

function ExceptionFields({ timeZone, isTest, hasDeadline, exception, extendedTo }: Props) {
  const t = useTranslations("assignments.exception");
  const number = { inputMode: "decimal", required: false } as const;
  return (
    <>
      {hasDeadline && (
        <Field
          label={t("extension")}
          name="extended_to"
          type="datetime-local"
          required={false}
          defaultValue={extendedTo}
          hint={t("extensionHint", { zone: timeZone })}
        />
      )}
      {isTest && (
        <div className="grid grid-cols-2 items-start gap-4">
          <Field
            {...number}
            label={t("extraTime")}
            name="extra_time_percent"
            defaultValue={exception?.extraTimePercent || ""}
            hint={t("extraTimeHint")}
          />
          <Field
            {...number}
            label={t("extraAttempts")}
            name="extra_attempts"
            defaultValue={exception?.extraAttempts || ""}
          />
        </div>
      )}
      <Choice name="excused" defaultChecked={exception?.isExcused}>
        {t("excused")}
      </Choice>
      <div className="grid items-start gap-4 sm:grid-cols-2">
        <Field
          {...number}
          label={t("override")}
          name="override_percent"
          defaultValue={exception?.overridePercent ?? ""}
          hint={t("overrideHint")}
        />
        <Field
          label={t("comment")}
          name="override_comment"
          required={false}
          maxLength={2000}
          defaultValue={exception?.overrideComment ?? ""}
          hint={t("commentHint")}
        />
      </div>
    </>
  );
}

/** An extension, extra time, an excusal or another grade, for one learner. */
export function ExceptionDialog(props: Props) {
  const t = useTranslations("assignments.exception");
  const [isOpen, setIsOpen] = useState(false);
  const { address, name, save } = props;
  const saveAndClose: FormAction = async (previous, form) => {
    const result = await save(previous, form);
    if (result.done) setIsOpen(false);
    return result;
  };
  return (
    <>
      <Button variant="secondary" size="small" aria-label={t("openFor", { name })} onClick={() => setIsOpen(true)}>
        {t("open")}
      </Button>
      {isOpen && (
        <Dialog title={t("title", { name })} onClose={() => setIsOpen(false)}>
          <Form action={saveAndClose} values={{ ...address }} fields={FIELDS} className="space-y-4 whitespace-normal">
            <ExceptionFields {...props} />
            <Submit>{t("save")}</Submit>
          </Form>
        </Dialog>
      )}
    </>
  );
}
