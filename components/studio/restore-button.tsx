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
  return (
    <Form
      action={restore}
      values={{ ...course, number: String(number) }}
      confirm={`Publish version ${number} again? Learners will get it at once.`}
    >
      <Submit variant="secondary" size="small" aria-label={`Restore version ${number}`}>
        Restore
      </Submit>
    </Form>
  );
}
