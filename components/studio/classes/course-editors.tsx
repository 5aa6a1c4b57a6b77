import { useTranslations } from "#translations";
import { Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { Colleague } from "@/lib/services/accounts/staff";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import { ColleagueList } from "./colleague-list";

interface Props {
  course: CatalogAddress;
  editors: readonly Colleague[];
  others: readonly Colleague[];
  change?: FormAction;
}

export function CourseEditors({ course: { workspaceId, catalogId }, editors, others, change }: Props) {
  const t = useTranslations("classes.colleagues.editors");
  return (
    <Section title={t("title")} note={t("note")}>
      <ColleagueList
        kind="editors"
        chosen={editors}
        others={others}
        values={{ workspaceId, catalogId }}
        change={change}
      />
    </Section>
  );
}
