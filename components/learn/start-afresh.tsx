import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";

/** A guest is known by the browser alone, so on a shared computer the next person needs a way not to be them. */
export function StartAfresh({ action, returnTo }: { action: FormAction; returnTo: string }) {
  return (
    <Form
      action={action}
      values={{ next: returnTo }}
      confirm="This browser will forget the guest who has been using it, and cannot return to their work. Start afresh?"
      className="flex flex-wrap items-center gap-x-3 gap-y-2 text-sm text-muted"
    >
      Was someone else the guest on this device?
      <Submit variant="secondary" size="small">
        Start afresh
      </Submit>
    </Form>
  );
}
