import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { paths } from "@/lib/paths";

export function GuestNotice({ returnTo }: { returnTo: string }) {
  return (
    <Notice>
      You are a guest, so your progress stays with this browser.{" "}
      <Link href={paths.signUp(returnTo)} className="link">
        Create an account to keep it
      </Link>
      .
    </Notice>
  );
}
