import clsx from "clsx";
import { Check } from "lucide-react";
import { useTranslations } from "#translations";
import { ButtonLink } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { FirstSteps } from "@/lib/services/reports/studio-home";

interface Step {
  name: "class" | "questions" | "quiz";
  isDone: boolean;
  links: { href: string; label: string }[];
}

function useSteps(workspaceId: string, { hasClass, course, hasSetWork }: FirstSteps): Step[] {
  const t = useTranslations("studio");
  const quizLinks = !course
    ? []
    : course.testId === undefined
      ? [{ href: paths.studioNewQuiz(course), label: t("newQuiz") }]
      : [{ href: paths.newAssignment(workspaceId, course), label: t("home.setForClass") }];
  return [
    { name: "class", isDone: hasClass, links: [{ href: paths.newClass(workspaceId), label: t("home.makeClass") }] },
    {
      name: "questions",
      isDone: course !== undefined,
      links: [
        { href: paths.studio(workspaceId, "upload"), label: t("importQuestions") },
        { href: paths.studio(workspaceId, "new"), label: t("newCourse") },
      ],
    },
    { name: "quiz", isDone: hasSetWork, links: quizLinks },
  ];
}

export function FirstStepList({ workspaceId, steps }: { workspaceId: string; steps: FirstSteps }) {
  const t = useTranslations("studio.home");
  const all = useSteps(workspaceId, steps);
  const next = all.find(({ isDone }) => !isDone)?.name;
  return (
    <Section title={t("firstSteps")}>
      <ol aria-label={t("firstSteps")} className="card divide-y divide-line">
        {all.map(({ name, isDone, links }, place) => (
          <li key={name} aria-current={name === next ? "step" : undefined} className="flex gap-4 p-4 sm:p-5">
            <span
              className={clsx(
                "grid size-8 shrink-0 place-items-center rounded-full text-sm font-semibold",
                isDone ? "bg-good-soft text-good" : name === next ? "bg-accent text-on-accent" : "bg-sunken text-muted",
              )}
            >
              {isDone ? <Check role="img" aria-label={t("done")} size={16} /> : place + 1}
            </span>
            <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-6 gap-y-3">
              <div className="min-w-0 flex-1 basis-64">
                <h3 className={clsx("font-semibold", isDone && "text-muted")}>{t(`steps.${name}.title`)}</h3>
                {!isDone && <p className="text-sm text-muted">{t(`steps.${name}.text`)}</p>}
              </div>
              {!isDone && (
                <div className="flex flex-wrap gap-2 empty:hidden">
                  {links.map(({ href, label }, at) => (
                    <ButtonLink key={href} href={href} variant={name === next && at === 0 ? "primary" : "secondary"}>
                      {label}
                    </ButtonLink>
                  ))}
                </div>
              )}
            </div>
          </li>
        ))}
      </ol>
    </Section>
  );
}
