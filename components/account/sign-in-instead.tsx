import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/paths";

export function SignInInstead({ next }: { next: string }) {
  const t = useTranslations("account");
  return (
    <p className="text-sm text-muted">
      {t.rich("signInInstead", {
        link: (text) => (
          <Link href={paths.signIn(next)} className="link">
            {text}
          </Link>
        ),
      })}
    </p>
  );
}
