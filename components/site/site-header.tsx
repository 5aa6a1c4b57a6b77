import { ButtonLink, Link } from "@/components/ui/link";
import { NavLink } from "@/components/ui/nav-link";
import { paths } from "@/lib/paths";
import type { Visitor } from "@/lib/services/accounts/principal";

function Logo() {
  return (
    <Link
      href="/"
      className="mr-1 inline-flex min-h-9 items-center gap-2 font-semibold tracking-tight sm:mr-4 sm:text-lg"
    >
      <svg aria-hidden viewBox="0 0 32 32" className="size-7">
        <rect width={32} height={32} rx={8} className="fill-accent" />
        <path
          d="M6 23c12 0 8-14 20-14"
          fill="none"
          strokeWidth={3.5}
          strokeLinecap="round"
          className="stroke-on-accent"
        />
      </svg>
      Ogive
    </Link>
  );
}

export function SiteHeader({ visitor }: { visitor: Visitor }) {
  const person = visitor.kind === "person" ? visitor : undefined;
  const isAuthor = person && [...person.roles.values()].some((role) => role !== "learner");
  return (
    <header className="border-b border-line bg-surface">
      <a href="#main" className="link sr-only focus:not-sr-only focus:absolute focus:m-2 focus:bg-surface focus:p-2">
        Skip to the content
      </a>
      <nav aria-label="Site" className="mx-auto flex min-h-14 max-w-5xl flex-wrap items-center gap-x-1 px-4 sm:px-6">
        <Logo />
        <NavLink href="/learn">Learn</NavLink>
        {isAuthor && <NavLink href="/studio">Studio</NavLink>}
        <span className="flex-1" />
        {person && !person.isGuest ? (
          <NavLink href="/account">Account</NavLink>
        ) : (
          <>
            <NavLink href={paths.signIn()}>Sign in</NavLink>
            <ButtonLink href={paths.signUp()} size="small" variant="secondary">
              Sign up
            </ButtonLink>
          </>
        )}
      </nav>
    </header>
  );
}
