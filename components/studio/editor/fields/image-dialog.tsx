import { useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { sendJson } from "@/components/ui/send-json";
import { paths } from "@/lib/paths";
import { useEditing } from "../editing";
import { TextField } from "./inputs";
import { Labelled } from "./labelled";

interface Props {
  /** One that was pasted or dropped. */
  given?: File;
  onInsert: (markdown: string) => void;
  onClose: () => void;
}

export function ImageDialog({ given, onInsert, onClose }: Props) {
  const { course } = useEditing();
  const [file, setFile] = useState(given);
  const [alt, setAlt] = useState("");
  const [status, setStatus] = useState<{ isBusy?: boolean; error?: string }>({});

  async function upload() {
    if (!file || status.isBusy) return;
    setStatus({ isBusy: true });
    const sent = await sendJson<{ url: string }>(paths.imagesApi(course.workspaceId), file);
    if ("failure" in sent) setStatus({ error: sent.failure.message });
    else onInsert(`![${alt.trim().replace(/[[\]\\$`<*_]/g, "\\$&")}](${sent.reply.url})`);
  }

  return (
    <Dialog title="Add an image" onClose={onClose}>
      <form
        className="space-y-4"
        onSubmit={(event) => {
          event.preventDefault();
          void upload();
        }}
      >
        {!given && (
          <Labelled label="Image file" hint="You can also paste or drop one into a text.">
            {(control) => (
              <input
                {...control}
                data-autofocus
                required
                type="file"
                accept="image/*"
                onChange={({ target }) => setFile(target.files?.[0])}
                className="w-full text-sm file:mr-3 file:min-h-10 file:rounded-lg file:border file:border-edge file:px-3 file:font-semibold"
              />
            )}
          </Labelled>
        )}
        <TextField
          label="What it shows"
          hint="Read out to learners who cannot see it. Take care not to give the answer away."
          data-autofocus
          required
          value={alt}
          onChange={setAlt}
        />
        {status.error && <Notice tone="bad">{status.error}</Notice>}
        <Button type="submit" aria-busy={status.isBusy}>
          {status.isBusy ? "Uploading…" : "Add image"}
        </Button>
      </form>
    </Dialog>
  );
}
