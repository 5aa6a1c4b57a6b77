import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";

export function RestoreButton({
  course,
  number,
  restore,
}: {
  course: CatalogAddress;
  number: number;
  restore: FormAction;
}) {
  const t = useTranslations("studio.versions");
  return (
    <Form action={restore} values={{ ...course, number: String(number) }} confirm={t("confirm", { number })}>
      <Submit variant="secondary" size="small" aria-label={t("restoreNumber", { number })}>
        {t("restore")}
      </Submit>
    </Form>
  );
}
