"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/page";
import { presets, type Preset } from "@/lib/catalog/tests/presets";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { EditorSource } from "@/lib/services/testing/edit-tests";
import { FormFacts } from "../schema-form/labelled";
import { textOf, withField, type Schema } from "../schema-form/schema";
import { afterEdit, newDraft, scoreScaleOf, withoutStopRules, withPreset } from "./change-draft";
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

export function TestEditor({ course, source, original }: Props) {
  const t = useTranslations("quiz.design");
  const router = useRouter();
  const url = `/api/studio/${course.workspaceId}/catalogs/${course.catalogId}/tests`;
  const taken = source.tests.map(({ test_id }) => test_id);
  const [untouched, setUntouched] = useState(original ? undefined : newDraft(presets.placement, taken));
  // `edition` mounts the form anew when the draft is replaced from outside it.
  const [{ draft, edition }, setState] = useState<{ draft: unknown; edition: number }>({
    draft: original ?? untouched,
    edition: 0,
  });
  const replace = (changed: unknown) => setState({ draft: changed, edition: edition + 1 });
  const review = useReview(url, draft);
  const publishing = useLongTask(url);
  const isReady = review.isCurrent && review.facts !== undefined;

  const edit = (changed: unknown) => setState({ draft: afterEdit(draft, changed), edition });

  function choose(preset: Preset) {
    const fresh = newDraft(preset, taken);
    replace(withPreset(draft, fresh, untouched));
    if (!original) setUntouched(fresh);
  }

  async function publish(ask: Ask) {
    const testId = await ask<string>(
      "save",
      { draft: await withExposureParameters(draft, ask), original },
      t("publishing"),
    );
    router.push(paths.studioTest({ ...course, testId }));
  }

  const rivals = [
    ...source.tests.map((test) => ({ name: t("asPublished", { name: textOf(test.display_name) }), draft: test })),
    ...Object.values(presets).map((preset) => ({
      name: t("thePreset", { name: preset.name }),
      draft: withField(draft, "design", preset.draft.design),
    })),
  ];

  return (
    <>
      <Section title={t("presets")} note={t("presetsNote")}>
        <div className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
          {Object.values(presets).map((preset) => (
            <button
              key={preset.name}
              type="button"
              className="card grid content-start gap-1 p-4 text-left hover:border-accent"
              onClick={() => choose(preset)}
            >
              <span className="font-semibold">{preset.name}</span>{" "}
              <span className="text-sm text-muted">{preset.purpose}</span>
            </button>
          ))}
        </div>
      </Section>
      <Section title={t("settings")}>
        <FormFacts
          value={{
            problems: review.problems,
            suggestions: source.suggestions,
            names: source.names,
            scoreScale: scoreScaleOf(draft),
          }}
        >
          <TestForm
            key={edition}
            schema={source.schema as Schema}
            value={draft}
            isPublished={original !== undefined}
            onChange={edit}
          >
            <JsonView draft={draft} onReplace={replace} />
          </TestForm>
        </FormFacts>
        <Verdict review={review} onRemoveStopRules={() => replace(withoutStopRules(draft))} />
        <TaskStatus task={publishing} />
        <Button
          size="large"
          disabled={!isReady || publishing.progress !== undefined}
          onClick={() => publishing.run(publish)}
        >
          {t("publish")}
        </Button>
      </Section>
      {review.facts?.isScored !== false && (
        <SimulationPanel url={url} draft={draft} isReady={isReady} rivals={rivals} />
      )}
    </>
  );
}
