import { joinAsNewPupilAction, joinClassAction } from "@/app/actions/pupils";
import { asTyped } from "@/components/account/as-typed";
import { JoinClassForm } from "@/components/account/join-class-form";
import { SendMessages } from "@/components/translations/send-messages";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { NarrowPage } from "@/components/ui/page";
import { isOgiveError } from "@/lib/errors";
import { translateError } from "@/lib/locales";
import { paths } from "@/lib/paths";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { readJoinableClass } from "@/lib/services/visitors/join-class";
import { getLocale, getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("pupils.join.title");

async function lookUp(code: string): Promise<{ group?: { name: string; code: string }; refusal?: string }> {
  try {
    return code ? { group: await readJoinableClass(code) } : {};
  } catch (error) {
    if (!isOgiveError(error)) throw error;
    return { refusal: translateError(error, await getLocale()).message };
  }
}

export default async function JoinClassPage({ searchParams }: PageInput) {
  const t = await getTranslations("pupils");
  const visitor = await currentVisitor();
  const code = await queryText(searchParams, "code");
  const { group, refusal } = await lookUp(code);
  if (group) {
    return (
      <NarrowPage title={t("join.named", { name: group.name })}>
        <SendMessages areas={["pupils"]}>
          <JoinClassForm
            code={group.code}
            signedInName={visitor.kind === "person" && !visitor.isGuest ? visitor.name : undefined}
            join={joinClassAction}
            joinAsNew={joinAsNewPupilAction}
          />
        </SendMessages>
      </NarrowPage>
    );
  }
  return (
    <NarrowPage title={t("join.title")} lead={t("join.lead")}>
      <form className="grid gap-4">
        <Field label={t("code")} name="code" defaultValue={code} {...asTyped} autoCapitalize="characters" />
        {refusal && <Notice tone="bad">{refusal}</Notice>}
        <Button type="submit" size="large">
          {t("join.next")}
        </Button>
      </form>
      <Link href={paths.classSignIn(code)} className="link text-sm">
        {t("join.haveCard")}
      </Link>
    </NarrowPage>
  );
}
