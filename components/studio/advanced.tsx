import type { ReactNode } from "react";
import { Fold } from "./fold";

/** Keeps a page's statistics folded away, for those who ask. */
export function Advanced({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="card">
      <Fold title={title}>
        <div className="col-span-full min-w-0 space-y-4">{children}</div>
      </Fold>
    </div>
  );
}
