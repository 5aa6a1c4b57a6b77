import { ChevronDown } from "lucide-react";
import { useState } from "react";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import { SelectField } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import type { ReadOptions } from "@/lib/formats/import/options";
import { scales } from "@/lib/formats/import/table/roles";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import { ColumnRoles } from "./column-roles";

const encodings = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  macintosh: "Western European (Mac)",
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
};

const types = {
  "": "Tell from each row",
  flashcard: "Flashcards",
  rating: "Rating items",
  "short text": "Typed answers",
  "open text": "Open questions",
};

const optionsOf = (labels: Record<string, string>) =>
  Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

const pointLabels = Object.fromEntries(Object.keys(scales).map((points) => [points, `${points} points`]));

/** How the file was read, for the author to correct. It is open when something had to be guessed at. */
export function Mapping({
  report,
  options,
  isBusy,
  onEdit,
  onChange,
}: {
  report: ImportReport;
  options: ReadOptions;
  isBusy: boolean;
  onEdit: () => void;
  onChange: (options: ReadOptions) => void;
}) {
  const { table, guessedEncoding } = report;
  const [draft, setDraft] = useState<ReadOptions>({ ...options, scale: table?.scale });
  function change(changes: ReadOptions) {
    setDraft({ ...draft, ...changes });
    onEdit();
  }
  const encoding = draft.encoding ?? guessedEncoding;
  if (!table && !encoding) return null;
  const labels = draft.scale?.map((label) => label.trim()).filter(Boolean);
  const unknown = table?.columns.filter(({ role }) => role === "attribute").length ?? 0;
  const notes = [unknown > 0 && `${unknown} not recognised`, encoding && `read as ${encoding}`]
    .filter(Boolean)
    .join(", ");
  return (
    <details open={table?.doubt !== undefined || (table && !report.course)} className="group card">
      <summary className="flex min-h-12 cursor-pointer list-none items-center justify-between gap-3 rounded-2xl px-5 py-2 sm:px-6">
        <span>
          <span className="font-semibold">{table ? "Columns" : "Encoding"}</span>{" "}
          <span className="text-sm text-muted">{notes}</span>
        </span>
        <ChevronDown aria-hidden size={16} className="shrink-0 text-muted group-open:rotate-180" />
      </summary>
      <div className="space-y-4 px-5 pb-5 sm:px-6">
        {table?.doubt && <Notice tone="warn">{table.doubt} You can change that here.</Notice>}
        {table && (
          <>
            <ColumnRoles
              columns={table.columns}
              chosen={draft.columns ?? {}}
              onChange={(columns) => change({ columns })}
            />
            <Choice
              checked={draft.no_header === true}
              disabled={isBusy}
              onChange={({ target }) => onChange({ no_header: target.checked, columns: undefined })}
            >
              The first row is a question, not the names of the columns
            </Choice>
          </>
        )}
        <div className="grid items-start gap-4 sm:grid-cols-2">
          {table && (
            <SelectField
              label="Rows without a type"
              name="type"
              required={false}
              value={draft.type ?? ""}
              onChange={({ target }) => change({ type: target.value || undefined })}
            >
              {optionsOf(types)}
            </SelectField>
          )}
          {encoding && (
            <SelectField
              label="Encoding"
              hint="Try another if letters look wrong."
              name="encoding"
              value={encoding}
              onChange={({ target }) => change({ encoding: target.value })}
            >
              {optionsOf({ [encoding]: encoding, ...encodings })}
            </SelectField>
          )}
          {draft.scale && (
            <div className="space-y-3">
              <SelectField
                label="Answer scale"
                name="scale"
                value={labels?.length}
                onChange={({ target }) => change({ scale: scales[target.value] ?? draft.scale })}
              >
                {optionsOf({ [labels?.length ?? 0]: "Your own", ...pointLabels })}
              </SelectField>
              <label className="grid gap-1.5 text-sm font-medium">
                Its labels, one on each line, from the lowest
                <textarea
                  rows={7}
                  className="control w-full py-2 font-normal"
                  value={draft.scale.join("\n")}
                  onChange={({ target }) => change({ scale: target.value.split("\n") })}
                />
              </label>
            </div>
          )}
        </div>
        <Button
          variant={report.course ? "secondary" : "primary"}
          disabled={isBusy || (labels && labels.length < 2)}
          onClick={() => onChange({ ...draft, scale: labels })}
        >
          Read the file again
        </Button>
      </div>
    </details>
  );
}
