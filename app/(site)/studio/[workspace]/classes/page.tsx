import { ClassList } from "@/components/studio/classes/class-list";
import { ButtonLink } from "@/components/ui/link";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { listClasses } from "@/lib/services/classes/list-classes";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("classes.list.title");

export default async function ClassesPage({ params }: PageInput<"workspace">) {
  const t = await getTranslations("classes");
  const { person, workspaceId } = await enterStudio(params);
  const classes = await listClasses(person, workspaceId, { withArchived: true });
  const own = classes.filter(({ isOwn, isArchived }) => isOwn && !isArchived);
  const sections = [
    { title: t("list.others"), listed: classes.filter(({ isOwn, isArchived }) => !isOwn && !isArchived) },
    { title: t("archived"), listed: classes.filter(({ isArchived }) => isArchived) },
  ];
  const makeClass = <ButtonLink href={paths.newClass(workspaceId)}>{t("new.title")}</ButtonLink>;
  return (
    <>
      <PageHeader title={t("list.title")} actions={own.length > 0 && makeClass} />
      {own.length > 0 ? (
        <ClassList classes={own} label={t("list.own")} />
      ) : (
        <EmptyState title={t("list.none")} action={makeClass}>
          {t("new.lead")}
        </EmptyState>
      )}
      {sections
        .filter(({ listed }) => listed.length > 0)
        .map(({ title, listed }) => (
          <Section key={title} title={title}>
            <ClassList classes={listed} label={title} />
          </Section>
        ))}
    </>
  );
}
