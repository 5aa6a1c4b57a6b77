import { Meter } from "@/components/charts/progress-bar";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import { Table } from "@/components/ui/table";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { Insights } from "@/lib/services/reports/course-insights";

const TOPICS_NAMED = 3;

export function StuckLearners({
  course,
  stuck: { learners, total },
}: { course: CatalogAddress } & Pick<Insights, "stuck">) {
  const shown =
    total > learners.length
      ? ` These are the ${learners.length} most recently active of ${count(total, "learner")}.`
      : "";
  return (
    <Section
      title="Who is stuck"
      note={`Four errors in a row in a topic, or a dozen answers with fewer than half right.${shown}`}
    >
      {total === 0 ? (
        <p className="card p-4 text-sm text-muted">Nobody is stuck.</p>
      ) : (
        <Table label="Learners who are stuck" columns={["Learner", "Stuck in", "Last active"]}>
          {learners.map(({ userId, name, topics, lastActiveAt }) => (
            <tr key={userId}>
              <td>
                <Link href={paths.studioLearner(course, userId)} className="link">
                  {name}
                </Link>
              </td>
              <td className="min-w-36">
                {topics.slice(0, TOPICS_NAMED).join(", ")}
                {topics.length > TOPICS_NAMED && ` and ${topics.length - TOPICS_NAMED} more`}
              </td>
              <td className="text-muted">
                <LocalTime at={lastActiveAt} />
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Section>
  );
}

export function HardestTopics({ hardest }: Pick<Insights, "hardest">) {
  return (
    <Section title="Hardest topics" note="By the share of answers that were right.">
      <Table label="Hardest topics" columns={["Topic", "Right", "Answers", "Learners stuck"]}>
        {hardest.map(({ id, name, success, answers, stuck }) => (
          <tr key={id}>
            <td className="min-w-36 font-medium">{name}</td>
            <td>
              <Meter value={success} label={`Right answers in ${name}`} />
            </td>
            <td>{answers.toLocaleString("en")}</td>
            <td>{stuck.toLocaleString("en")}</td>
          </tr>
        ))}
      </Table>
    </Section>
  );
}
