import { useState } from "react";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import type { Study } from "@/lib/services/testing/run-study";
import { withExposureParameters } from "./exposure-parameters";
import { StudyResults, type NamedStudy } from "./study-results";
import { TaskStatus } from "./task-status";
import { useLongTask, type Ask } from "./use-long-task";

interface Props {
  url: string;
  draft: unknown;
  isReady: boolean;
  /** Other designs that the draft can be compared with. */
  rivals: readonly { name: string; draft: unknown }[];
}

const SIZES = [500, 2000, 10_000];

export function SimulationPanel({ url, draft, isReady, rivals }: Props) {
  const [examinees, setExaminees] = useState(2000);
  const [chosen, setChosen] = useState<number[]>([]);
  const [results, setResults] = useState<{ draft: unknown; studies: NamedStudy[] }>();
  const task = useLongTask(url);

  async function compare(ask: Ask) {
    const others = rivals.filter((_, at) => chosen.includes(at));
    const studies: NamedStudy[] = [];
    async function add(name: string, body: object) {
      const progress = `Simulating ${studies.length + 1} of ${others.length + 2}: ${name}`;
      studies.push({ name, ...(await ask<Study>("simulate", { examinees, ...body }, progress)) });
      setResults({ draft, studies: [...studies] });
    }
    await add("This design", { draft: await withExposureParameters(draft, ask) });
    const fixedLength = Math.max(1, Math.round(studies[0]?.summary.meanLength ?? 1));
    await add(`The best ${fixedLength} items, fixed`, { draft, fixedLength });
    for (const rival of others) await add(rival.name, { draft: rival.draft });
  }

  return (
    <Section
      title="Try it on simulated learners"
      note="They answer as the items' parameters predict, so the figures are only as good as those. A fixed form of the same length is always included."
    >
      <div className="card space-y-4 p-4">
        <fieldset>
          <legend className="mb-1 text-sm font-medium">Also compare with</legend>
          {rivals.map(({ name }, at) => (
            <Choice
              key={at}
              checked={chosen.includes(at)}
              onChange={({ target }) =>
                setChosen(target.checked ? [...chosen, at] : chosen.filter((other) => other !== at))
              }
            >
              {name}
            </Choice>
          ))}
        </fieldset>
        <div className="flex flex-wrap gap-2">
          <select
            aria-label="Simulated learners"
            className="control text-sm"
            value={examinees}
            onChange={({ target }) => setExaminees(Number(target.value))}
          >
            {SIZES.map((size) => (
              <option key={size} value={size}>
                {size.toLocaleString("en")} learners
              </option>
            ))}
          </select>
          <Button
            variant="secondary"
            disabled={!isReady || task.progress !== undefined}
            onClick={() => task.run(compare)}
          >
            Simulate
          </Button>
        </div>
        <TaskStatus task={task} />
      </div>
      {results && results.draft !== draft && (
        <Notice tone="warn">The design has changed since these figures were simulated.</Notice>
      )}
      {results && <StudyResults studies={results.studies} />}
    </Section>
  );
}
