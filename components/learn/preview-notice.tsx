import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CourseOverview } from "@/lib/services/courses/course-overview";

export function PreviewNotice({
  course: { workspaceId, catalogId, isStarted, tests },
  reset,
}: {
  course: CourseOverview;
  reset: FormAction;
}) {
  const t = useTranslations("learn.preview");
  return (
    <Notice tone="warn" className="flex flex-wrap items-center justify-between gap-3">
      {t("notice")}
      {(isStarted || tests.length > 0) && (
        <Form action={reset} values={{ workspaceId, catalogId }}>
          <Submit variant="secondary" size="small">
            {t("startOver")}
          </Submit>
        </Form>
      )}
    </Notice>
  );
}
