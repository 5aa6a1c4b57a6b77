import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Table } from "@/components/ui/table";
import { paths } from "@/lib/paths";
import type { Gradebook, GradebookRow } from "@/lib/services/gradebook/read-gradebook";
import { Figures } from "./figures";
import { GradeResult, StatusBadge, useGradePercent } from "./grade-view";

export function LearnerReport({ group, assignments, row }: Omit<Gradebook, "rows"> & { row: GradebookRow }) {
  const t = useTranslations("gradebook");
  const percentText = useGradePercent();
  const own = assignments.flatMap((assignment, place) => {
    const grade = row.grades[place];
    return grade ? { assignment, grade } : [];
  });
  if (own.length === 0) return <p className="text-muted">{t("report.none")}</p>;
  const count = (...statuses: string[]) => own.filter(({ grade }) => statuses.includes(grade.status)).length;
  const figures = [
    { name: t("average"), value: row.average === undefined ? undefined : percentText(row.average) },
    { name: t("status.done"), value: count("done", "late") },
    { name: t("status.late"), value: count("late") },
    { name: t("missing"), value: row.missing },
  ];
  return (
    <>
      <Figures figures={figures} />
      <Table
        label={row.name}
        columns={[t("report.assignment"), t("report.due"), t("report.status"), t("report.result")]}
      >
        {own.map(({ assignment: { assignmentId, title }, grade }) => (
          <tr key={assignmentId} className="break-inside-avoid">
            <td>
              <Link
                href={paths.assignment({ ...group, assignmentId })}
                className="link print:text-ink print:no-underline"
              >
                {title}
              </Link>
            </td>
            <td>{grade.dueAt && <LocalTime at={grade.dueAt} timeZone={group.timeZone} />}</td>
            <td>
              <StatusBadge status={grade.status} />
            </td>
            <td>{grade.status !== "excused" && <GradeResult grade={grade} />}</td>
          </tr>
        ))}
      </Table>
      <p className="text-sm text-muted">{t("note")}</p>
    </>
  );
}
