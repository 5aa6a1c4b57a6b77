import { TestEditor } from "@/components/studio/tests/test-editor";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { readEditorSource } from "@/lib/services/testing/edit-tests";

export const metadata = { title: "New test" };

export default async function NewTestPage({ params }: PageInput<"workspace" | "catalog">) {
  const { person, workspaceId } = await enterStudio(params);
  const course = { workspaceId, catalogId: (await params).catalog };
  const source = await orNotFound(readEditorSource(person, course));
  return (
    <>
      <PageHeader title="New test" back={{ href: paths.studioCourse(course), label: source.courseName }} />
      <TestEditor course={course} source={source} />
    </>
  );
}
