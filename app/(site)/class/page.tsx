import { classSignInAction } from "@/app/actions/pupils";
import { asTyped } from "@/components/account/as-typed";
import { Field, Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { NarrowPage } from "@/components/ui/page";
import { localPath, paths } from "@/lib/paths";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("pupils.signIn.title");

/** It is shown to someone who is signed in too, since the next pupil at a shared device comes here from their card. */
export default async function ClassSignInPage({ searchParams }: PageInput) {
  const t = await getTranslations("pupils");
  const visitor = await currentVisitor();
  const code = await queryText(searchParams, "code");
  const next = localPath(await queryText(searchParams, "next"), "");
  return (
    <NarrowPage title={t("signIn.title")} lead={t("signIn.lead")}>
      {visitor.kind === "person" && !visitor.isGuest && <Notice>{t("signIn.replaces", { name: visitor.name })}</Notice>}
      <Form action={classSignInAction} values={{ next }} fields={["code", "name", "password"]} className="grid gap-4">
        <Field label={t("code")} name="code" defaultValue={code} {...asTyped} autoCapitalize="characters" />
        <Field label={t("yourName")} name="name" {...asTyped} autoCapitalize="words" />
        <Field label={t("password")} name="password" type="password" {...asTyped} />
        <Submit size="large">{t("signIn.submit")}</Submit>
      </Form>
      <div className="space-y-2 text-sm text-muted">
        <p>{t("signIn.forgotten")}</p>
        <p>
          {t.rich("signIn.instead", {
            join: (text) => (
              <Link href={paths.joinClass(code)} className="link">
                {text}
              </Link>
            ),
            email: (text) => (
              <Link href={paths.signIn(next)} className="link">
                {text}
              </Link>
            ),
          })}
        </p>
      </div>
    </NarrowPage>
  );
}
