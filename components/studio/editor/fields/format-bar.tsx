import { Bold, Image as ImageIcon, Italic, Sigma } from "lucide-react";
import { useRef, useState, type ReactNode, type SyntheticEvent } from "react";
import { IconButton } from "@/components/ui/icon-button";
import { ImageDialog } from "./image-dialog";

const MARKDOWN = "textarea[data-markdown]";

/** Changes the selection as typing would, and selects what stands between `before` and `after`. */
function replace(area: HTMLTextAreaElement, before: string, text: string, after: string): void {
  const start = area.selectionStart + before.length;
  area.setRangeText(before + text + after);
  area.dispatchEvent(new Event("input", { bubbles: true }));
  area.focus();
  area.setSelectionRange(start, start + text.length);
}

const formats = [
  { label: "Bold", icon: Bold, mark: "**", sample: "bold", key: "b" },
  { label: "Italic", icon: Italic, mark: "*", sample: "italic", key: "i" },
  { label: "Formula", icon: Sigma, mark: "$", sample: "\\frac{1}{2}", key: "e" },
];

/** One bar for all the Markdown fields inside it. It acts on the one that last had the focus. */
export function FormatBar({ beside, children }: { beside: ReactNode; children: ReactNode }) {
  const form = useRef<HTMLDivElement>(null);
  const last = useRef<HTMLTextAreaElement>(null);
  const [image, setImage] = useState<{ file?: File }>();
  const field = () =>
    last.current?.isConnected ? last.current : form.current?.querySelector<HTMLTextAreaElement>(MARKDOWN);

  function format({ mark, sample }: (typeof formats)[number]) {
    const area = field();
    if (area) replace(area, mark, area.value.slice(area.selectionStart, area.selectionEnd) || sample, mark);
  }
  function notice({ target }: SyntheticEvent): boolean {
    const isMarkdown = target instanceof HTMLTextAreaElement && target.matches(MARKDOWN);
    if (isMarkdown) last.current = target;
    return isMarkdown;
  }
  function takeFile(event: SyntheticEvent, { files: [file], types }: DataTransfer) {
    // A word processor offers a picture of the text that was copied, along with the text.
    if (!file || types.includes("text/plain") || !notice(event)) return;
    event.preventDefault();
    setImage({ file });
  }
  function insert(markdown: string) {
    const area = field();
    if (area) replace(area, markdown, "", "");
    setImage(undefined);
  }

  return (
    <div
      ref={form}
      onFocus={notice}
      onPaste={(event) => takeFile(event, event.clipboardData)}
      onDrop={(event) => takeFile(event, event.dataTransfer)}
      onKeyDown={(event) => {
        const chosen = formats.find(({ key }) => key === event.key);
        if (!chosen || !(event.ctrlKey || event.metaKey) || event.altKey || !notice(event)) return;
        event.preventDefault();
        format(chosen);
      }}
      className="space-y-4"
    >
      <div className="flex flex-wrap items-center justify-between gap-2">
        {beside}
        <div role="group" aria-label="Format" className="flex">
          {formats.map((entry) => (
            <IconButton key={entry.label} label={entry.label} icon={entry.icon} onClick={() => format(entry)} />
          ))}
          <IconButton label="Image" icon={ImageIcon} onClick={() => setImage({})} />
        </div>
      </div>
      {children}
      {image && <ImageDialog given={image.file} onInsert={insert} onClose={() => setImage(undefined)} />}
    </div>
  );
}
