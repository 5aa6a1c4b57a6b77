import { Meter } from "@/components/charts/progress-bar";
import { Table } from "@/components/ui/table";
import type { CourseReport } from "@/lib/services/reports/course-report";

export function TopicTable({ course: { outline, learners } }: { course: CourseReport }) {
  return (
    <Table label="Topics in teaching order" columns={["Topic", "Mastered by", "Questions", "Theory cards"]}>
      {outline.map(({ id, name, questions, cards, masteredBy }) => (
        <tr key={id}>
          <td className="min-w-36 font-medium">{name}</td>
          <td>
            <Meter
              value={masteredBy / Math.max(1, learners)}
              figure={`${masteredBy} of ${learners}`}
              label={`Learners who have mastered ${name}`}
            />
          </td>
          <td>{questions}</td>
          <td>{cards}</td>
        </tr>
      ))}
    </Table>
  );
}
