import { Meter } from "@/components/charts/progress-bar";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Table } from "@/components/ui/table";
import { percent } from "@/components/ui/words";
import { mean } from "@/lib/engine/math";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { LearnerReport } from "@/lib/services/reports/learner-reports";
import { describeProficiency } from "./words";

/** Over the topics that the learner has tried: the rest is only predicted. */
function Proficiency({ topics }: Pick<LearnerReport["standing"], "topics">) {
  const tried = topics.filter(({ attempts }) => attempts > 0).map(({ proficiency }) => proficiency);
  if (tried.length === 0) return "No answers";
  return (
    <>
      {describeProficiency(mean(tried))} <span className="text-muted">{percent(mean(tried))}</span>
    </>
  );
}

export function LearnerTable({ course, learners }: { course: CatalogAddress; learners: readonly LearnerReport[] }) {
  return (
    <Table
      label="Learners' progress"
      columns={["Learner", "Progress", "Proficiency", "Topics mastered", "Last active"]}
    >
      {learners.map(({ userId, name, email, standing, lastActiveAt }) => (
        <tr key={userId}>
          <td className="min-w-36">
            <Link href={paths.studioLearner(course, userId)} className="link">
              {name}
            </Link>
            {name !== userId && <p className="text-muted">{email ?? userId.slice(0, 8)}</p>}
          </td>
          <td>
            <Meter value={standing.progress} label={`Progress of ${name}`} />
          </td>
          <td className="whitespace-nowrap">
            <Proficiency topics={standing.topics} />
          </td>
          <td>
            {standing.mastered} of {standing.topics.length}
          </td>
          <td className="text-muted">{lastActiveAt ? <LocalTime at={lastActiveAt} /> : "Not yet"}</td>
        </tr>
      ))}
    </Table>
  );
}
