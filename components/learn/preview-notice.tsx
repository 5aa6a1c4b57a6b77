import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/learning/course-overview";

export function PreviewNotice({
  course: { workspaceId, catalogId, isStarted, tests },
  reset,
}: {
  course: CourseOverview;
  reset: FormAction;
}) {
  return (
    <Notice tone="warn" className="flex flex-wrap items-center justify-between gap-3">
      You are previewing this course as a learner. Nothing you do here appears in reports.
      {(isStarted || tests.length > 0) && (
        <Form action={reset} values={{ workspaceId, catalogId }}>
          <Submit variant="secondary" size="small">
            Start over
          </Submit>
        </Form>
      )}
    </Notice>
  );
}
