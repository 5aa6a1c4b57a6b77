import { ChevronDown } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "#translations";
import { Choice } from "@/components/ui/choice";
import { SelectField } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import type { ReadOptions } from "@/lib/formats/import/options";
import type { Role } from "@/lib/formats/import/table/roles";
import type { ImportReport } from "@/lib/services/imports/import-questions";
import { ColumnRoles } from "./column-roles";
import { ScaleField } from "./scale-field";

const ENCODINGS = [
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "windows-1257",
  "macintosh",
  "shift_jis",
  "gb18030",
  "big5",
  "euc-kr",
] as const;

const TYPES = ["flashcard", "rating", "short_text", "open_text"] as const;

interface Props {
  report: ImportReport;
  options: ReadOptions;
  isBusy: boolean;
  onChange: (options: ReadOptions) => void;
}

/** How the file was read, for the author to correct. It opens when something had to be guessed at. */
export function Mapping({ report, options, isBusy, onChange }: Props) {
  const t = useTranslations("import");
  const { table, guessedEncoding } = report;
  const [isOpened, setOpened] = useState<boolean>();
  function correct(name: string, role: Role) {
    const before = table?.columns.find((column) => column.name === name)?.role;
    // What the author said of the keys was of other columns.
    const isKeyAffected = [before, role].some((each) => each === "answer" || each === "option" || each === "options");
    onChange({ columns: { ...options.columns, [name]: role }, keys: isKeyAffected ? undefined : options.keys });
  }
  const encoding = options.encoding ?? guessedEncoding;
  if (!table && !encoding) return null;
  const unread = table?.columns.filter(({ isUnread }) => isUnread).length ?? 0;
  const needsLook = table !== undefined && (table.doubt !== undefined || unread > 0 || !report.course);
  const notes = [unread > 0 && t("mapping.unread", { count: unread }), encoding && t("mapping.read_as", { encoding })];
  return (
    <details
      open={isOpened ?? needsLook}
      className="group card"
      onToggle={({ currentTarget }) => setOpened(currentTarget.open)}
    >
      <summary className="flex min-h-12 cursor-pointer list-none items-center justify-between gap-3 rounded-2xl px-5 py-2 sm:px-6">
        <span>
          <span className="font-semibold">{t(table ? "mapping.columns" : "mapping.encoding")}</span>{" "}
          <span className="text-sm text-muted">{notes.filter(Boolean).join(", ")}</span>
        </span>
        <ChevronDown aria-hidden size={16} className="shrink-0 text-muted group-open:rotate-180" />
      </summary>
      <div className="space-y-4 px-5 pb-5 sm:px-6">
        {table?.doubt && <Notice tone="warn">{t("mapping.doubt", { doubt: table.doubt })}</Notice>}
        {table && (
          <>
            <ColumnRoles columns={table.columns} chosen={options.columns ?? {}} onChange={correct} />
            <Choice
              checked={table.hasHeader === false}
              disabled={isBusy}
              onChange={({ target }) => onChange({ no_header: target.checked, columns: undefined, keys: undefined })}
            >
              {t("mapping.no_header")}
            </Choice>
          </>
        )}
        <div className="grid items-start gap-4 sm:grid-cols-2">
          {table && (
            <SelectField
              label={t("mapping.type")}
              name="type"
              required={false}
              value={options.type ?? ""}
              onChange={({ target }) => onChange({ type: target.value || undefined })}
            >
              <option value="">{t("mapping.any_type")}</option>
              {TYPES.map((type) => (
                <option key={type} value={type}>
                  {t(`mapping.types.${type}`)}
                </option>
              ))}
            </SelectField>
          )}
          {encoding && (
            <SelectField
              label={t("mapping.encoding")}
              hint={t("mapping.encoding_hint")}
              name="encoding"
              value={encoding}
              onChange={({ target }) => onChange({ encoding: target.value })}
            >
              {!ENCODINGS.some((known) => known === encoding) && <option>{encoding}</option>}
              {ENCODINGS.map((known) => (
                <option key={known} value={known}>
                  {t(`mapping.encodings.${known}`)}
                </option>
              ))}
            </SelectField>
          )}
          {table?.scale && (
            <ScaleField
              key={table.scale.join()}
              scale={table.scale}
              isBusy={isBusy}
              onChange={(scale) => onChange({ scale })}
            />
          )}
        </div>
      </div>
    </details>
  );
}
