import { useTranslations } from "#translations";
import { Meter } from "@/components/charts/progress-bar";
import { Table } from "@/components/ui/table";
import type { CourseReport } from "@/lib/services/reports/course-report";

export function TopicTable({ course: { outline, learners } }: { course: CourseReport }) {
  const t = useTranslations("studio.course.topics");
  return (
    <Table label={t("label")} columns={[t("topic"), t("masteredBy"), t("questions"), t("cards")]}>
      {outline.map(({ id, name, questions, cards, masteredBy }) => (
        <tr key={id}>
          <td className="min-w-36 font-medium">{name}</td>
          <td>
            <Meter
              value={masteredBy / Math.max(1, learners)}
              figure={t("share", { part: masteredBy, whole: learners })}
              label={t("meter", { name })}
            />
          </td>
          <td>{questions}</td>
          <td>{cards}</td>
        </tr>
      ))}
    </Table>
  );
}
