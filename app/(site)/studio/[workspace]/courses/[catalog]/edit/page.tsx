import { redirect } from "next/navigation";
import { Editor } from "@/components/studio/editor/editor";
import { SendMessages } from "@/components/translations/send-messages";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { readCourseHeading } from "@/lib/services/drafts/course-headings";
import { titled } from "@/lib/translations";

export const generateMetadata = titled("sidebar.course.questions");

export default async function EditPage({ params }: PageInput<"workspace" | "catalog">) {
  const { person, address } = await enterCourse(params);
  await orNotFound(readCourseHeading(person, address));
  if (!may(person, "catalogs:write", address)) redirect(paths.studioCourse(address, "questions"));
  return (
    <SendMessages areas={["player", "questions"]}>
      <Editor key={address.catalogId} course={address} />
    </SendMessages>
  );
}
