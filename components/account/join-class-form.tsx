"use client";

import { useState } from "react";
import { useTranslations } from "#translations";
import { Field, Form, Submit } from "@/components/ui/form";
import { ButtonLink, Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import { asTyped } from "./as-typed";
import { CardFacts } from "./card-facts";

interface Props {
  code: string;
  signedInName?: string;
  join: FormAction;
  joinAsNew: FormAction;
}

export function JoinClassForm({ code, signedInName, join, joinAsNew }: Props) {
  const t = useTranslations("pupils");
  const [card, setCard] = useState<{ name: string; password: string }>();
  const joinAndShowCard: FormAction = async (previous, form) => {
    const result = await joinAsNew(previous, form);
    if (result.secret) setCard({ name: form.get("name") as string, password: result.secret });
    return { ...result, secret: undefined };
  };

  if (card) {
    return (
      <div className="grid gap-4">
        <Notice tone="good">{t("join.writeDown")}</Notice>
        <CardFacts code={code} {...card} />
        <ButtonLink href="/learn" size="large" replace>
          {t("join.written")}
        </ButtonLink>
      </div>
    );
  }
  return (
    <>
      {signedInName && (
        <>
          <Form action={join} values={{ code }} className="grid">
            <Submit size="large">{t("join.as", { name: signedInName })}</Submit>
          </Form>
          <p className="border-t border-line pt-5 text-sm text-muted">{t("join.notYou", { name: signedInName })}</p>
        </>
      )}
      <Form action={joinAndShowCard} values={{ code }} fields={["name"]} className="grid gap-4">
        <Field label={t("yourName")} hint={t("join.nameHint")} name="name" {...asTyped} autoCapitalize="words" />
        <Submit size="large" variant={signedInName ? "secondary" : "primary"}>
          {t("join.submit")}
        </Submit>
      </Form>
      <div className="space-y-2 text-sm text-muted">
        <p>
          {t.rich("join.joinedBefore", {
            link: (text) => (
              <Link href={paths.classSignIn(code)} className="link">
                {text}
              </Link>
            ),
          })}
        </p>
        {!signedInName && (
          <p>
            {t.rich("join.haveAccount", {
              link: (text) => (
                <Link href={paths.signIn(paths.joinClass(code))} className="link">
                  {text}
                </Link>
              ),
            })}
          </p>
        )}
      </div>
    </>
  );
}
