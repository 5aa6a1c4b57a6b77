import { notFound } from "next/navigation";
import { TestEditor } from "@/components/studio/tests/test-editor";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudioTest } from "@/lib/protocols/web/studio";
import { readEditorSource } from "@/lib/services/testing/edit-tests";

export const metadata = { title: "Edit a test" };

export default async function EditTestPage({ params }: PageInput<"workspace" | "catalog" | "test">) {
  const { person, address } = await enterStudioTest(params);
  const source = await orNotFound(readEditorSource(person, address));
  const original = source.tests.find(({ test_id }) => test_id === address.testId) ?? notFound();
  return (
    <>
      <PageHeader title="Edit the test" back={{ href: paths.studioTest(address), label: "Back to the test" }}>
        Attempts that have begun, and past results, stay as they are.
      </PageHeader>
      <TestEditor course={address} source={source} original={original} />
    </>
  );
}
