import clsx from "clsx";
import { useState } from "react";
import { useTranslations } from "#translations";
import { tones } from "@/components/ui/tones";

const WARNING_MINUTES = [5, 1];

/** A rise in the time left that no slow reply could explain. */
const ADDED_MS = 20_000;
const NEWS_MS = 10_000;

/** Says when five minutes are left, and one, and when time has been added. It floats, so that nothing moves under a finger. */
export function TimeWarning({ msLeft }: { msLeft: number }) {
  const t = useTranslations("testing.clock");
  const [last, setLast] = useState({ msLeft, addedAt: Infinity });
  if (msLeft !== last.msLeft) setLast({ msLeft, addedAt: msLeft > last.msLeft + ADDED_MS ? msLeft : last.addedAt });
  const hasMore = last.addedAt - msLeft < NEWS_MS;
  const minutes = Math.ceil(msLeft / 60_000);
  const words = hasMore ? t("moreTime") : WARNING_MINUTES.includes(minutes) && t("minutesLeft", { minutes });
  return (
    <div role="status" className="pointer-events-none fixed inset-x-0 top-1 z-20 flex justify-center px-4">
      {words && (
        <p className={clsx("rounded-full px-3 py-1 text-sm font-semibold shadow-md", tones[hasMore ? "good" : "warn"])}>
          {words}
        </p>
      )}
    </div>
  );
}
