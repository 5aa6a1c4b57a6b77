import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import { Table } from "@/components/ui/table";
import { percent } from "@/components/ui/words";
import type { AttemptReport } from "@/lib/services/reports/attempt-reports";

export function EarlierResults({ attempt: { regrades, steps } }: { attempt: AttemptReport }) {
  if (regrades.length === 0) return null;
  return (
    <Section title="Before regrading" note="A key was corrected after this attempt. These were its results until then.">
      <Table label="Earlier results" columns={["Until", "Item", "Its mark", "Score"]}>
        {regrades.map(({ at, until, score, report }, row) => (
          <tr key={row}>
            <td>
              <LocalTime at={until} withTime />
            </td>
            <td>{steps[at]?.name}</td>
            <td>{percent(score)}</td>
            <td>
              {report?.scores.map((own) => [own.score.toFixed(1), own.level?.label].join(" ").trim()).join("; ") ??
                "None yet"}
            </td>
          </tr>
        ))}
      </Table>
    </Section>
  );
}
