import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink, Link } from "@/components/ui/link";
import { NavLink } from "@/components/ui/nav-link";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Visitor } from "@/lib/services/accounts/principal";
import { LogoMark } from "./logo-mark";

function Logo() {
  const t = useTranslations("site");
  return (
    <Link
      href="/"
      className="mr-1 inline-flex min-h-9 items-center gap-2 font-semibold tracking-tight sm:mr-4 sm:text-lg"
    >
      <LogoMark className="size-7" />
      {t("name")}
    </Link>
  );
}

export function SiteHeader({ visitor, signOut }: { visitor: Visitor; signOut: FormAction }) {
  const t = useTranslations("site");
  const person = visitor.kind === "person" ? visitor : undefined;
  const isAuthor = person && [...person.roles.values()].some((role) => role !== "learner");
  return (
    <header className="border-b border-line bg-surface print:hidden">
      <a href="#main" className="link sr-only focus:not-sr-only focus:absolute focus:m-2 focus:bg-surface focus:p-2">
        {t("header.skip")}
      </a>
      <nav
        aria-label={t("header.label")}
        className="mx-auto flex min-h-14 max-w-5xl flex-wrap items-center gap-x-1 px-4 sm:px-6"
      >
        <Logo />
        <NavLink href="/learn">{t("header.learn")}</NavLink>
        {isAuthor && <NavLink href="/studio">{t("header.studio")}</NavLink>}
        <span className="flex-1" />
        {person?.isPupil ? (
          // Devices are shared, so a pupil always sees whose turn it is.
          <Form action={signOut} className="flex min-w-0 items-center gap-2 py-1">
            <span className="max-w-40 truncate text-sm font-medium">{person.name}</span>
            <Submit variant="secondary" size="small" className="shrink-0">
              {t("header.signOut")}
            </Submit>
          </Form>
        ) : person && !person.isGuest ? (
          <NavLink href="/account">{t("header.account")}</NavLink>
        ) : (
          <>
            <NavLink href={paths.signIn()}>{t("header.signIn")}</NavLink>
            <ButtonLink href={paths.signUp()} size="small" variant="secondary">
              {t("header.signUp")}
            </ButtonLink>
          </>
        )}
      </nav>
    </header>
  );
}
