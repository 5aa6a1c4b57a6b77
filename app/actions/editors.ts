"use server";

import { addressOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { setEditor } from "@/lib/services/catalogs/editors";

export const setEditorAction: FormAction = async (_, form) =>
  submit(async () => setEditor(await currentVisitor(), addressOf(form), textOf(form, "personId"), !form.has("remove")));
