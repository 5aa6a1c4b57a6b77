import { useEffect, useState } from "react";
import { parse } from "@/lib/catalog/algebra/parse";
import type { Notation } from "@/lib/catalog/algebra/tokens";
import { orInvalid } from "@/lib/catalog/algebra/tree";
import { useTurnedBackWords } from "../use-turned-back-words";
import Typeset from "./typeset";

/** Half of an answer is no mistake, so nothing is said against it until the typing stops. */
const PAUSE_MS = 900;

/** How an answer is being read, or why it cannot be, before it is sent. */
export default function Reading({ typed, notation, label }: { typed: string; notation: Notation; label: string }) {
  const [settled, setSettled] = useState("");
  useEffect(() => {
    const waiting = setTimeout(() => setSettled(typed), PAUSE_MS);
    return () => clearTimeout(waiting);
  }, [typed]);
  const read = typed.trim() === "" ? undefined : orInvalid(() => parse(typed, notation));
  const fault = read && "invalid" in read ? read : undefined;
  const words = useTurnedBackWords({ code: fault?.invalid, values: fault?.values });
  return (
    <div role="status" aria-busy={settled !== typed} className="empty:hidden">
      {read && !fault && (
        <p className="flex flex-wrap items-center gap-x-3 text-xl wrap-anywhere">
          <span className="text-sm text-muted">{label}</span>
          <Typeset typed={typed} notation={notation} />
        </p>
      )}
      {words && settled === typed && <p className="text-sm text-warn">{words}</p>}
    </div>
  );
}
