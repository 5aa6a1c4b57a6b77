import clsx from "clsx";
import { FileUp } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "#translations";

/** It shrinks once there is a review to look at. */
export function DropZone({
  isSmall,
  isDisabled,
  onFile,
}: {
  isSmall: boolean;
  isDisabled: boolean;
  onFile: (file: File) => void;
}) {
  const t = useTranslations("import");
  const [isOver, setOver] = useState(false);
  return (
    <label
      className={clsx(
        "relative flex flex-col items-center gap-1 rounded-2xl border-2 border-dashed px-6 text-center outline-offset-2 outline-accent has-focus-visible:outline-2",
        isSmall ? "py-3" : "py-8",
        isOver ? "border-accent bg-accent-soft" : "border-edge bg-surface hover:border-accent",
      )}
    >
      {!isSmall && <FileUp aria-hidden size={28} className="mb-1 text-accent" />}
      <span className="font-semibold">{t("drop.choose")}</span>
      <span className="max-w-xl text-sm text-muted">{t(isSmall ? "drop.short" : "drop.long")}</span>
      <input
        type="file"
        disabled={isDisabled}
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={() => setOver(false)}
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          // So that choosing the same file again, once mended, counts as a change.
          target.value = "";
        }}
      />
    </label>
  );
}
