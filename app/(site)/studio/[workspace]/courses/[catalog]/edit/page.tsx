import { Editor } from "@/components/studio/editor/editor";
import { SendMessages } from "@/components/translations/send-messages";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { readCourseHeading } from "@/lib/services/drafts/course-headings";
import { titled } from "@/lib/translations";

export const generateMetadata = titled("sidebar.course.questions");

export default async function EditPage({ params }: PageInput<"workspace" | "catalog">) {
  const { person, address } = await enterCourse(params);
  await orNotFound(readCourseHeading(person, address));
  return (
    <SendMessages areas={["player", "questions"]}>
      <Editor key={address.catalogId} course={address} />
    </SendMessages>
  );
}
