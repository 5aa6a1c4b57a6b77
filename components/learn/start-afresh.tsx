import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";

/** A guest is known by the browser alone, so on a shared computer the next person needs a way not to be them. */
export function StartAfresh({ action, returnTo }: { action: FormAction; returnTo: string }) {
  const t = useTranslations("learn.startAfresh");
  return (
    <Form
      action={action}
      values={{ next: returnTo }}
      confirm={t("confirm")}
      className="flex flex-wrap items-center gap-x-3 gap-y-2 text-sm text-muted"
    >
      {t("question")}
      <Submit variant="secondary" size="small">
        {t("submit")}
      </Submit>
    </Form>
  );
}
