import { Editor } from "@/components/studio/editor/editor";
import { SendMessages } from "@/components/translations/send-messages";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import type { PageInput } from "@/lib/protocols/web/pages";

export const metadata = { title: "Edit" };

export default async function EditPage({ params }: PageInput<"workspace" | "catalog">) {
  const { address } = await enterCourse(params);
  return (
    <SendMessages areas={["player", "questions"]}>
      <Editor key={address.catalogId} course={address} />
    </SendMessages>
  );
}
