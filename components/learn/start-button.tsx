import type { ReactNode } from "react";
import type { ButtonLook } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import type { Mode } from "@/lib/engine/learning/trail";
import type { FormAction } from "@/lib/protocols/web/forms";

interface Props extends ButtonLook {
  start: FormAction;
  course: { workspaceId: string; catalogId: string; isPreview: boolean };
  mode: Mode;
  topicId?: string;
  children: ReactNode;
}

/** Starts a session, or goes back into the open one of the same kind. */
export function StartButton({
  start,
  course: { workspaceId, catalogId, isPreview },
  mode,
  topicId,
  children,
  ...look
}: Props) {
  return (
    <Form action={start} values={{ workspaceId, catalogId, mode, topicId, preview: isPreview ? "1" : undefined }}>
      <Submit {...look}>{children}</Submit>
    </Form>
  );
}
