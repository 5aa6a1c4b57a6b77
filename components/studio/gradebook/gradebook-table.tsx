import clsx from "clsx";
import { ArrowDown, ArrowUp, ArrowUpDown } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { paths } from "@/lib/paths";
import type { Grade } from "@/lib/services/gradebook/grade";
import type { Gradebook, GradebookRow } from "@/lib/services/gradebook/read-gradebook";
import { useGradePercent, useLevelText } from "./grade-view";

export interface Order {
  column: string;
  isDescending: boolean;
  /** The address of the gradebook in another order. */
  linkTo: (column: string, isDescending: boolean) => string;
}

const STICKY = "sticky left-0 z-10 border-r border-line bg-surface";

interface HeadingProps {
  column: string;
  name: string;
  order: Order;
  className?: string;
  children?: ReactNode;
}

function SortableHeading({ column, name, order, className, children = name }: HeadingProps) {
  const t = useTranslations("gradebook");
  const isSorted = order.column === column;
  const Icon = isSorted ? (order.isDescending ? ArrowDown : ArrowUp) : ArrowUpDown;
  const direction = order.isDescending ? "descending" : "ascending";
  return (
    <th
      scope="col"
      aria-sort={isSorted ? direction : undefined}
      className={clsx("px-3 py-2 align-top font-medium", className)}
    >
      <div className="flex items-start justify-between gap-1">
        <div className="min-w-0 pt-1">{children}</div>
        <Link
          href={order.linkTo(column, isSorted && !order.isDescending)}
          scroll={false}
          aria-label={t("sortBy", { column: name })}
          className={clsx("grid size-6 shrink-0 place-items-center rounded hover:bg-sunken", isSorted && "text-accent")}
        >
          <Icon aria-hidden size={14} />
        </Link>
      </div>
    </th>
  );
}

/** Looked up once for the whole table. */
const CELL_WORDS = [
  "status.not_started",
  "status.in_progress",
  "status.done",
  "status.late",
  "status.missing",
  "status.excused",
  "own.overdue",
  "noAnswers",
  "overridden",
  "toMark",
  "belowPass",
  "notSet",
] as const;

/** A function and no component, since a page has thousands of cells. */
function useCell(): (grade: Grade | undefined, key: number) => ReactNode {
  const t = useTranslations("gradebook");
  const percentText = useGradePercent();
  const levelText = useLevelText();
  const words = new Map(CELL_WORDS.map((key) => [key, t(key)]));
  const word = (key: (typeof CELL_WORDS)[number]): string => words.get(key) ?? t(key);
  function mainText({ status, percent, attempt, topics, override }: Grade): string {
    if (status === "in_progress" && topics) return t("topics", topics);
    if (status !== "done" && status !== "late") return word(`status.${status}`);
    if (attempt?.marks?.isBlank && !override) return word("noAnswers");
    return percent === undefined
      ? (levelText(attempt) ?? word("status.done"))
      : percentText(percent, attempt?.marks?.passPercent);
  }
  function notesOn({ status, attempt, override, isOverdue }: Grade): string[] {
    if (status === "excused") return [];
    const marks = override ? undefined : attempt?.marks;
    return [
      status === "late" ? word("status.late") : [],
      isOverdue ? word("own.overdue") : [],
      override ? word("overridden") : [],
      marks?.unmarked ? word("toMark") : [],
      marks?.passed === false && !marks.isBlank ? word("belowPass") : [],
    ].flat();
  }
  const looks = {
    missing: "bg-bad-soft font-medium text-bad",
    late: "bg-warn-soft font-medium text-warn",
    done: "font-medium",
    in_progress: "text-accent",
    not_started: "text-muted",
    excused: "text-muted",
  };
  return function cell(grade, key) {
    if (!grade)
      return (
        <td key={key} className="bg-sunken">
          <span className="sr-only">{word("notSet")}</span>
        </td>
      );
    const notes = notesOn(grade);
    return (
      <td key={key} className={looks[grade.isOverdue ? "late" : grade.status]}>
        {mainText(grade)}
        {notes.length > 0 && <small className="block font-normal">{notes.join(" · ")}</small>}
      </td>
    );
  };
}

interface Props {
  gradebook: Gradebook;
  /** Those on this page. */
  rows: readonly GradebookRow[];
  /** Of the whole class, for each assignment. */
  averages: readonly (number | undefined)[];
  order: Order;
}

export function GradebookTable({ gradebook: { group, assignments }, rows, averages, order }: Props) {
  const t = useTranslations("gradebook");
  const percentText = useGradePercent();
  const cell = useCell();
  return (
    <div
      data-wide
      role="region"
      aria-label={t("title")}
      tabIndex={0}
      className="card relative max-h-[75vh] overflow-auto"
    >
      <table className="w-full border-separate border-spacing-0 text-left text-sm tabular-nums [&_tbody>tr>*]:border-t [&_tbody>tr>*]:border-line [&_td]:px-3 [&_td]:py-2 [&_td]:whitespace-nowrap">
        <thead className="sticky top-0 z-20 bg-surface text-xs text-muted">
          <tr>
            <SortableHeading column="name" name={t("learner")} order={order} className={clsx(STICKY, "min-w-32")} />
            <SortableHeading column="average" name={t("average")} order={order} className="w-24" />
            <SortableHeading column="missing" name={t("missing")} order={order} className="w-24" />
            {assignments.map(({ assignmentId, title, dueAt }) => (
              <SortableHeading
                key={assignmentId}
                column={`of:${assignmentId}`}
                name={title}
                order={order}
                className="min-w-36"
              >
                <Link href={paths.assignment({ ...group, assignmentId })} className="link line-clamp-2 min-h-6">
                  {title}
                </Link>
                {dueAt && <LocalTime at={dueAt} timeZone={group.timeZone} />}
              </SortableHeading>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr className="text-muted">
            <th scope="row" className={clsx(STICKY, "px-3 py-2 font-normal")}>
              {t("classAverage")}
            </th>
            <td colSpan={2} />
            {averages.map((average, place) => (
              <td key={place}>{average !== undefined && percentText(average)}</td>
            ))}
          </tr>
          {rows.map(({ userId, name, hasLeft, average, missing, grades }) => (
            <tr key={userId}>
              <th scope="row" className={clsx(STICKY, "max-w-40 px-3 py-2 font-normal sm:max-w-64")}>
                <Link href={paths.classLearner(group, userId)} className="link block min-h-6 truncate">
                  {name}
                </Link>
                {hasLeft && <small className="text-muted">{t("left")}</small>}
              </th>
              <td className="font-semibold">{average !== undefined && percentText(average)}</td>
              <td className="font-semibold text-bad">{missing > 0 && missing}</td>
              {grades.map(cell)}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
