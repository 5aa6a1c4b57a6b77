import type { ImportReport } from "@/lib/services/imports/import-questions";
import type { ImportOptions } from "@/lib/services/imports/plan-import";
import { DoubtfulMatches } from "./doubtful-matches";
import { Findings } from "./findings";
import { KeyQuestion } from "./key-question";
import { Mapping } from "./mapping";
import { PublishCard } from "./publish-card";
import { QuestionList } from "./question-list";
import type { HeldFile } from "./use-import";

export interface Review {
  file: HeldFile;
  options: ImportOptions;
  report: ImportReport;
  jobId: string;
}

interface Props {
  workspaceId: string;
  review: Review;
  isTargetFixed: boolean;
  isBusy: boolean;
  /** Reads the file again with these options changed. */
  onChange: (options: ImportOptions) => void;
  onCancel: () => void;
}

/** What Ogive has to ask comes first, then what would be published, and then every question. */
export function ReviewPanel({ workspaceId, review, isTargetFixed, isBusy, onChange, onCancel }: Props) {
  const { file, options, report, jobId } = review;
  const { course, keyDoubt } = report;
  return (
    <div aria-busy={isBusy} className="space-y-6">
      {keyDoubt && (
        <KeyQuestion doubt={keyDoubt} chosen={options.keys} isBusy={isBusy} onChoose={(keys) => onChange({ keys })} />
      )}
      <Mapping report={report} options={options} isBusy={isBusy} onChange={onChange} />
      {course?.matches && course.matches.length > 0 && (
        <DoubtfulMatches
          matches={course.matches}
          isBusy={isBusy}
          onChoose={(choices) => onChange({ matches: { ...options.matches, ...choices } })}
        />
      )}
      {course && (
        <PublishCard
          file={file}
          options={options}
          report={report}
          course={course}
          isTargetFixed={isTargetFixed}
          isBusy={isBusy}
          onChange={onChange}
          onCancel={onCancel}
        />
      )}
      <Findings report={report} isPasted={file.isPasted === true} />
      {course && (
        <QuestionList
          key={course.replaces ? course.catalogId : ""}
          url={`/api/studio/${workspaceId}/imports/${jobId}`}
          course={course}
          hasWarnings={report.warnings.length > 0}
        />
      )}
    </div>
  );
}
