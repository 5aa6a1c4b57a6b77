import { useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import { Notice } from "@/components/ui/notice";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import type { ImportOptions } from "@/lib/services/imports/plan-import";
import { ContentNotice } from "../content-notice";
import { CourseSize } from "../course-size";
import type { HeldFile } from "./use-import";

interface Props {
  file: HeldFile;
  options: ImportOptions;
  report: ImportReport;
  course: NonNullable<ImportReport["course"]>;
  isTargetFixed: boolean;
  isBusy: boolean;
  onChange: (options: ImportOptions) => void;
  onCancel: () => void;
}

export function PublishCard({ file, options, report, course, isTargetFixed, isBusy, onChange, onCancel }: Props) {
  const t = useTranslations("import");
  const { replaces, changes, similar, unusedId } = course;
  const [name, setName] = useState<string>();
  const [isPublic, setPublic] = useState(false);
  const isNew = !replaces && !isTargetFixed;
  const leftOut = report.problems.length;
  const isKeyOpen =
    report.keyDoubt !== undefined && !report.keyDoubt.readings.some(({ style }) => style === options.keys);
  const toCheck =
    report.warnings.length +
    (course.matches?.length ?? 0) +
    Number(report.table?.doubt !== undefined) +
    Number(isKeyOpen);
  const verdict = [
    ...(file.isPasted ? [] : [file.name, report.format]),
    ...(leftOut > 0 ? [t("publish.left_out", { count: leftOut })] : []),
    ...(toCheck > 0 ? [t("publish.to_check", { count: toCheck })] : []),
    ...(leftOut + toCheck === 0 ? [t("publish.no_problems")] : []),
  ];

  function publish() {
    const settings = isNew && { public: isPublic, name };
    // A whole catalog finds its course by its own id. Any other file goes where the review said.
    const target = replaces?.isReplaced ? options.course : course.catalogId;
    onChange({ publish: true, course: target, based_on: replaces?.version ?? 0, ...settings });
  }

  return (
    <section className="card space-y-4 p-5 sm:p-6">
      <div role="status">
        <p className={`text-sm font-semibold ${leftOut + toCheck > 0 ? "text-warn" : "text-good"}`}>
          {verdict.join(" · ")}
        </p>
        <h2 className="text-xl font-semibold tracking-tight">{(isNew && name) || course.name || course.catalogId}</h2>
        <p className="text-muted">
          <CourseSize course={course} />
        </p>
      </div>
      {replaces && (
        <Notice>{t("publish.updates", { version: replaces.version, name: replaces.name, ...changes })}</Notice>
      )}
      {similar && <Notice>{t("publish.similar", { name: similar.name })}</Notice>}
      {replaces && !replaces.isReplaced && replaces.missing > 0 && (
        <Choice
          checked={options.remove_missing === true}
          disabled={isBusy}
          onChange={({ target }) => onChange({ remove_missing: target.checked })}
        >
          {t("publish.remove_missing", { count: replaces.missing })}
        </Choice>
      )}
      <ContentNotice withoutContent={course.withoutContent} />
      {isNew && (
        <div className="grid gap-4 sm:grid-cols-2">
          <label className="grid content-start gap-1.5 text-sm font-medium">
            {t("publish.name")}
            <input
              className="control w-full font-normal"
              value={name ?? course.name}
              maxLength={200}
              onChange={({ target }) => setName(target.value)}
            />
          </label>
          <fieldset>
            <legend className="mb-1 text-sm font-medium">{t("publish.audience")}</legend>
            <Choice type="radio" name="audience" checked={!isPublic} onChange={() => setPublic(false)}>
              {t("publish.members")}
            </Choice>
            <Choice type="radio" name="audience" checked={isPublic} onChange={() => setPublic(true)}>
              {t("publish.anyone")}
            </Choice>
          </fieldset>
        </div>
      )}
      {isKeyOpen && <Notice tone="warn">{t("publish.key_open")}</Notice>}
      <div className="flex flex-wrap gap-2">
        <Button disabled={isBusy || isKeyOpen} onClick={publish}>
          {t("publish.publish")}
        </Button>
        {unusedId && !isTargetFixed && (
          <Button variant="secondary" disabled={isBusy} onClick={() => onChange({ course: unusedId })}>
            {t("publish.new_instead")}
          </Button>
        )}
        {similar && (
          <Button variant="secondary" disabled={isBusy} onClick={() => onChange({ course: similar.catalogId })}>
            {t("publish.update_instead")}
          </Button>
        )}
        <Button variant="quiet" disabled={isBusy} onClick={onCancel}>
          {t("publish.cancel")}
        </Button>
      </div>
    </section>
  );
}
