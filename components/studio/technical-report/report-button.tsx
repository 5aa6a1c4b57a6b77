"use client";

import { Button } from "@/components/ui/button";
import { TaskStatus } from "../tests/task-status";
import { useLongTask } from "../tests/use-long-task";

/** Long enough for any browser to have begun saving the file. */
const KEEP_MS = 60_000;

function save(html: string, fileName: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([html], { type: "text/html" }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

interface Props {
  url: string;
  fileName: string;
  label: string;
  progress: string;
}

export function ReportButton({ url, fileName, label, progress }: Props) {
  const task = useLongTask(url);
  const download = () =>
    task.run(async (ask) => save((await ask<{ html: string }>("report", {}, progress)).html, fileName));
  return (
    <>
      <Button variant="secondary" size="small" disabled={task.progress !== undefined} onClick={download}>
        {label}
      </Button>
      <div className="basis-full empty:hidden">
        <TaskStatus task={task} />
      </div>
    </>
  );
}
