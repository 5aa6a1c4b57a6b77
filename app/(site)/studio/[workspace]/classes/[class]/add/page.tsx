import { addLearnersAction } from "@/app/actions/classes";
import { AddLearnersForm } from "@/components/studio/classes/add-learners-form";
import { Section } from "@/components/ui/page";
import { enterClass } from "@/lib/protocols/web/enter-class";
import type { PageInput } from "@/lib/protocols/web/pages";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("classes.add.title");

export default async function AddLearnersPage({ params }: PageInput<"workspace" | "class">) {
  const t = await getTranslations("classes.add");
  const { group } = await enterClass(params);
  return (
    <Section title={t("title")} note={t("note")}>
      <AddLearnersForm group={group} add={addLearnersAction} />
    </Section>
  );
}
