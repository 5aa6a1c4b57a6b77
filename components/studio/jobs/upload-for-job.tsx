"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import { useTranslations } from "#translations";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { sendJson } from "@/components/ui/send-json";

/** A button that sends a table to a route which starts a job, and then shows the page anew, with that job on it. */
export function UploadForJob({ url, label }: { url: string; label: string }) {
  const t = useTranslations("studioControls.jobs");
  const [status, setStatus] = useState<{ isSending?: boolean; error?: string }>({});
  const router = useRouter();
  async function send(file: File) {
    setStatus({ isSending: true });
    const sent = await sendJson(`${url}?name=${encodeURIComponent(file.name)}`, file);
    setStatus("failure" in sent ? { error: sent.failure.message } : {});
    router.refresh();
  }
  return (
    <>
      <label
        className={buttonClass({
          variant: "secondary",
          className: "relative cursor-pointer outline-offset-2 outline-accent has-focus-visible:outline-2",
        })}
      >
        {status.isSending ? t("sending") : label}
        <input
          type="file"
          accept=".csv,.tsv,.txt,.gz,.xlsx"
          className="sr-only"
          disabled={status.isSending}
          onChange={({ target }) => {
            const [file] = target.files ?? [];
            if (file) void send(file).then(() => (target.value = ""));
          }}
        />
      </label>
      {status.error && (
        <Notice tone="bad" className="w-full">
          {status.error}
        </Notice>
      )}
    </>
  );
}
