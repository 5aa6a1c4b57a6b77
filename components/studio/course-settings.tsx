import { Form, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/page";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseReport } from "@/lib/services/reports/course-report";

interface Props {
  course: CourseReport;
  /** Where learners open the course. */
  url: string;
  setVisibility: FormAction;
  remove: FormAction;
}

const row = "flex flex-wrap items-center justify-between gap-3 px-4 py-4 text-sm sm:px-5";
const words = "min-w-0 flex-1 basis-64";

export function CourseSettings({
  course: { workspaceId, catalogId, isPublic, name },
  url,
  setVisibility,
  remove,
}: Props) {
  return (
    <Section title="Sharing">
      <div className="card divide-y divide-line">
        <Form
          action={setVisibility}
          values={{ workspaceId, catalogId, audience: isPublic ? "members" : "public" }}
          className={row}
        >
          <p className={words}>
            {isPublic ? "Anyone, including guests," : "Only members of this workspace"} can take this course at{" "}
            <a href={url} className="link">
              {url}
            </a>
          </p>
          <Submit variant="secondary">{isPublic ? "Make members only" : "Make public"}</Submit>
        </Form>
        <Form
          action={remove}
          values={{ workspaceId, catalogId }}
          confirm={`Delete “${name}”? Sessions under way will end.`}
          className={row}
        >
          <p className={words}>
            Deleting the course ends its sessions. Learners&apos; history returns if you upload a catalog with the same
            id.
          </p>
          <Submit variant="danger">Delete course</Submit>
        </Form>
      </div>
    </Section>
  );
}
