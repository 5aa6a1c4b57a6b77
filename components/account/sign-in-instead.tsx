import { Link } from "@/components/ui/link";
import { paths } from "@/lib/paths";

export function SignInInstead({ next }: { next: string }) {
  return (
    <p className="text-sm text-muted">
      Already have an account?{" "}
      <Link href={paths.signIn(next)} className="link">
        Sign in
      </Link>
    </p>
  );
}
