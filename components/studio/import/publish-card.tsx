import { useState } from "react";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import { Notice } from "@/components/ui/notice";
import { count } from "@/components/ui/words";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import type { ImportOptions } from "@/lib/services/imports/plan-import";
import { ContentNotice } from "../content-notice";
import { describeSize } from "../words";

interface Props {
  file: { name: string };
  options: ImportOptions;
  report: ImportReport;
  course: NonNullable<ImportReport["course"]>;
  isTargetFixed: boolean;
  isBusy: boolean;
  isOutdated?: boolean;
  onChange: (options: ImportOptions) => void;
  onCancel: () => void;
}

const anotherId = (catalogId: string) => `${catalogId.slice(0, 29)}-${Date.now().toString(36).slice(-6)}`;

export function PublishCard({
  file,
  options,
  report,
  course,
  isTargetFixed,
  isBusy,
  isOutdated,
  onChange,
  onCancel,
}: Props) {
  const { replaces, changes } = course;
  const left = report.problems.length;
  const [name, setName] = useState(course.name);
  const [isPublic, setPublic] = useState(false);
  const isNew = !replaces && !isTargetFixed;
  return (
    <section className="card space-y-4 p-5 sm:p-6">
      <div role="status">
        <p className={`text-sm font-semibold ${left > 0 ? "text-warn" : "text-good"}`}>
          {file.name} · {report.format} · {left > 0 ? `${count(left, "question")} left out` : "No problems found"}
        </p>
        <h2 className="text-xl font-semibold tracking-tight">{course.name || course.catalogId}</h2>
        <p className="text-muted">{describeSize(course)}</p>
      </div>
      {replaces && (
        <Notice>
          This updates version {replaces.version} of “{replaces.name}”: {count(changes.added, "item")} added,{" "}
          {changes.changed} changed and {changes.removed} removed. Learners keep their history.
        </Notice>
      )}
      {replaces && !replaces.isReplaced && replaces.missing > 0 && (
        <Choice
          checked={options.remove_missing === true}
          disabled={isBusy}
          onChange={({ target }) => onChange({ remove_missing: target.checked })}
        >
          Remove the course’s {count(replaces.missing, "item")} that this file does not have
        </Choice>
      )}
      <ContentNotice withoutContent={course.withoutContent} />
      {isNew && (
        <div className="grid gap-4 sm:grid-cols-2">
          <label className="grid content-start gap-1.5 text-sm font-medium">
            Name of the course
            <input
              className="control w-full font-normal"
              value={name}
              maxLength={200}
              onChange={({ target }) => setName(target.value)}
            />
          </label>
          <fieldset>
            <legend className="mb-1 text-sm font-medium">Who can take it</legend>
            <Choice type="radio" name="audience" checked={!isPublic} onChange={() => setPublic(false)}>
              Members of this workspace
            </Choice>
            <Choice type="radio" name="audience" checked={isPublic} onChange={() => setPublic(true)}>
              Anyone, including guests
            </Choice>
          </fieldset>
        </div>
      )}
      {isOutdated && <Notice tone="warn">Choose “Read the file again”, above, to see what your changes give.</Notice>}
      <div className="flex flex-wrap gap-2">
        <Button
          disabled={isBusy || isOutdated}
          onClick={() =>
            onChange({
              publish: true,
              based_on: replaces?.version ?? 0,
              ...(isNew && { public: isPublic, name: name === course.name ? undefined : name }),
            })
          }
        >
          Publish
        </Button>
        {replaces && !isTargetFixed && (
          <Button
            variant="secondary"
            disabled={isBusy}
            onClick={() => onChange({ course: anotherId(course.catalogId) })}
          >
            Make a new course instead
          </Button>
        )}
        <Button variant="quiet" disabled={isBusy} onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </section>
  );
}
