import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { paths } from "@/lib/paths";

export function GuestNotice({ returnTo }: { returnTo: string }) {
  const t = useTranslations("progress");
  return (
    <Notice>
      {t.rich("guest", {
        link: (text) => (
          <Link href={paths.signUp(returnTo)} className="link">
            {text}
          </Link>
        ),
      })}
    </Notice>
  );
}
