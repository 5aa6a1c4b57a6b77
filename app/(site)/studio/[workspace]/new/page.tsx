import { createCourseAction } from "@/app/actions/courses";
import { Field, Form, Submit } from "@/components/ui/form";
import { NarrowPage } from "@/components/ui/page";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";

export const metadata = { title: "New course" };

export default async function NewCoursePage({ params }: PageInput<"workspace">) {
  const { workspaceId } = await enterStudio(params, "catalogs:create");
  return (
    <NarrowPage title="New course" lead="It stays a draft, which only authors see, until you publish it.">
      <Form
        action={createCourseAction}
        values={{ workspaceId }}
        fields={["name", "description"]}
        className="grid gap-4"
      >
        <Field label="Name" name="name" maxLength={100} autoComplete="off" autoFocus />
        <Field
          label="Description"
          name="description"
          hint="Optional. Learners read it before they begin."
          required={false}
          maxLength={2000}
          autoComplete="off"
        />
        <Submit>Create course</Submit>
      </Form>
    </NarrowPage>
  );
}
