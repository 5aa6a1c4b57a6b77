"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/page";
import { presets, type Preset } from "@/lib/catalog/tests/presets";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { EditorSource } from "@/lib/services/testing/edit-tests";
import { FormFacts } from "../schema-form/labelled";
import { fieldsOf, textOf, withField, type Schema } from "../schema-form/schema";
import { withExposureParameters } from "./exposure-parameters";
import { JsonView } from "./json-view";
import { SimulationPanel } from "./simulation-panel";
import { TaskStatus } from "./task-status";
import { TestForm } from "./test-form";
import { useLongTask, type Ask } from "./use-long-task";
import { useReview } from "./use-review";
import { Verdict } from "./verdict";

interface Props {
  course: CatalogAddress;
  source: EditorSource;
  /** The test being edited, as it is published; absent for a new one. */
  original?: Record<string, unknown>;
}

function newDraft({ name, draft }: Preset, taken: readonly unknown[]) {
  const stem = name.toLowerCase().replace(/\W+/g, "-");
  const test_id = [stem, ...taken.map((_, at) => `${stem}-${at + 2}`)].find((id) => !taken.includes(id));
  return { display_name: name, test_id, ...draft };
}

export function TestEditor({ course, source, original }: Props) {
  const router = useRouter();
  const url = `/api/studio/${course.workspaceId}/catalogs/${course.catalogId}/tests`;
  const taken = source.tests.map(({ test_id }) => test_id);
  // `edition` mounts the form anew when the draft is replaced from outside it.
  const [{ draft, edition }, setState] = useState<{ draft: unknown; edition: number }>({
    draft: original ?? newDraft(presets.placement, taken),
    edition: 0,
  });
  const replace = (changed: unknown) => setState({ draft: changed, edition: edition + 1 });
  const review = useReview(url, draft);
  const publishing = useLongTask(url);
  const isReady = review.isCurrent && review.facts !== undefined;

  async function publish(ask: Ask) {
    const testId = await ask<string>(
      "save",
      { draft: await withExposureParameters(draft, ask), original },
      "Publishing",
    );
    router.push(paths.studioTest({ ...course, testId }));
  }

  const rivals = [
    ...source.tests.map((test) => ({ name: `${textOf(test.display_name)}, as published`, draft: test })),
    ...Object.values(presets).map((preset) => ({
      name: `The preset “${preset.name}”`,
      draft: withField(draft, "design", preset.draft.design),
    })),
  ];

  return (
    <>
      <Section title="Start from a preset" note={original && "This replaces the design and delivery below."}>
        <div className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
          {Object.values(presets).map((preset) => (
            <button
              key={preset.name}
              type="button"
              className="card grid content-start gap-1 p-4 text-left hover:border-accent"
              onClick={() => replace({ ...fieldsOf(draft), ...(original ? preset.draft : newDraft(preset, taken)) })}
            >
              <span className="font-semibold">{preset.name}</span>{" "}
              <span className="text-sm text-muted">{preset.purpose}</span>
            </button>
          ))}
        </div>
      </Section>
      <Section title="Settings">
        <FormFacts value={{ problems: review.problems, suggestions: source.suggestions, names: source.names }}>
          <TestForm
            key={edition}
            schema={source.schema as Schema}
            value={draft}
            onChange={(changed) => setState({ draft: changed, edition })}
          >
            <JsonView draft={draft} onReplace={replace} />
          </TestForm>
        </FormFacts>
        <Verdict review={review} />
        <TaskStatus task={publishing} />
        <Button
          size="large"
          disabled={!isReady || publishing.progress !== undefined}
          onClick={() => publishing.run(publish)}
        >
          Publish the test
        </Button>
      </Section>
      {review.facts?.isScored !== false && (
        <SimulationPanel url={url} draft={draft} isReady={isReady} rivals={rivals} />
      )}
    </>
  );
}
