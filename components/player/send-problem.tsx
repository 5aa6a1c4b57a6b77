import { usePathname } from "next/navigation";
import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { isOutage, type SendFailure } from "@/components/ui/send-json";
import { useFailureWords } from "@/components/ui/use-failure-words";
import { paths } from "@/lib/paths";

export function SendProblem({ failure }: { failure: SendFailure }) {
  const t = useTranslations("player.problem");
  const here = usePathname();
  const words = useFailureWords(failure);
  const { status } = failure;
  return (
    <Notice tone="bad" className="mb-2 w-full">
      {isOutage(failure) ? t("kept") : words}{" "}
      {(status === 401 || status === 404) && (
        <Link href={status === 401 ? paths.signIn(here) : "/learn"} className="font-semibold underline">
          {status === 401 ? t("signIn") : t("backToCourses")}
        </Link>
      )}
    </Notice>
  );
}
