"use client";

import { AlertDialog } from "@base-ui/react/alert-dialog";
import { useTranslations } from "#translations";
import { Button, buttonClass } from "./button";

interface Props {
  question: string;
  onAnswer: (isConfirmed: boolean) => void;
}

/** Open for as long as it is mounted. The focus starts on the choice that changes nothing. */
export default function ConfirmDialog({ question, onAnswer }: Props) {
  const t = useTranslations("ui");
  return (
    <AlertDialog.Root open onOpenChange={() => onAnswer(false)}>
      <AlertDialog.Portal>
        <AlertDialog.Backdrop className="fixed inset-0 z-30 bg-black/50" />
        <AlertDialog.Popup className="card fixed inset-x-4 top-[20vh] z-30 mx-auto max-w-md space-y-5 p-5 shadow-xl">
          <AlertDialog.Title className="font-medium wrap-break-word">{question}</AlertDialog.Title>
          <div className="flex justify-end gap-2">
            <AlertDialog.Close className={buttonClass({ variant: "secondary" })}>{t("cancel")}</AlertDialog.Close>
            <Button onClick={() => onAnswer(true)}>{t("confirm")}</Button>
          </div>
        </AlertDialog.Popup>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
}
