"use client";

import { useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ClassAddress } from "@/lib/services/classes/find-class";
import type { ClassLearner } from "@/lib/services/classes/read-class";
import { LearnerDialog, type LearnerChanges } from "./learner-dialog";

interface Props {
  group: ClassAddress;
  learner: ClassLearner;
  /** An archived class has none. */
  changes?: LearnerChanges & { resetPassword: FormAction };
}

export function LearnerRow({ group, learner, changes }: Props) {
  const t = useTranslations("classes.learners");
  const [isEditing, setEditing] = useState(false);
  const [password, setPassword] = useState<string>();
  const { userId, name, signsInWith } = learner;
  const values = { ...group, userId };
  const showingPassword =
    (reset: FormAction): FormAction =>
    async (previous, form) => {
      const result = await reset(previous, form);
      setPassword(result.secret);
      return { ...result, secret: undefined };
    };
  return (
    <li className="flex flex-wrap items-center gap-x-1 px-4 py-1.5 text-sm">
      <p className="min-w-0 flex-1 basis-20">
        <Link href={paths.classLearner(group, userId)} className="inline-block py-1 font-medium hover:underline">
          <bdi>{name}</bdi>
        </Link>
      </p>
      {signsInWith !== "card" && <p className="px-2.5 text-muted">{t(`signsInWith.${signsInWith}`)}</p>}
      {changes && signsInWith === "card" && (
        <Form
          action={showingPassword(changes.resetPassword)}
          values={values}
          className="contents *:[[role]]:order-last"
        >
          <Submit variant="quiet" size="small" aria-label={t("resetOf", { name })}>
            {t("reset")}
          </Submit>
        </Form>
      )}
      {changes && (
        <Button variant="quiet" size="small" aria-label={t("editNamed", { name })} onClick={() => setEditing(true)}>
          {t("edit")}
        </Button>
      )}
      {password && (
        <Notice tone="good" className="my-1.5 w-full">
          {t.rich("newPassword", {
            name,
            password,
            strong: (text) => <strong className="font-mono text-base tracking-wider">{text}</strong>,
            link: (text) => (
              <Link href={paths.classCards(group, userId)} className="underline">
                {text}
              </Link>
            ),
          })}
        </Notice>
      )}
      {changes && isEditing && (
        <LearnerDialog name={name} values={values} changes={changes} onClose={() => setEditing(false)} />
      )}
    </li>
  );
}
