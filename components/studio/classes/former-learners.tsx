import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ClassAddress } from "@/lib/services/classes/find-class";
import type { ClassLearner } from "@/lib/services/classes/read-class";

interface Props {
  group: ClassAddress;
  learners: readonly ClassLearner[];
  bringBack?: FormAction;
  /** For an owner. A pupil who never began a course is on no other page. */
  erase?: FormAction;
}

export function FormerLearners({ group, learners, bringBack, erase }: Props) {
  const t = useTranslations("classes.former");
  return (
    <Section title={t("title")} note={t("note")}>
      <ul aria-label={t("title")} className="card divide-y divide-line text-sm">
        {learners.map(({ userId, name }) => (
          <li key={userId} className="flex flex-wrap items-center justify-between gap-x-2 px-4 py-1.5">
            <Link href={paths.classLearner(group, userId)} className="mr-auto min-w-0 py-1 hover:underline">
              {name}
            </Link>
            {bringBack && (
              <Form action={bringBack} values={{ ...group, userId }} className="contents">
                <Submit variant="quiet" size="small" aria-label={t("bringBackNamed", { name })}>
                  {t("bringBack")}
                </Submit>
              </Form>
            )}
            {erase && (
              <Form
                action={erase}
                values={{ ...group, userId }}
                confirm={t("confirmErase", { name })}
                className="contents"
              >
                <Submit variant="danger" size="small" aria-label={t("eraseNamed", { name })}>
                  {t("erase")}
                </Submit>
              </Form>
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}
