"use client";

import clsx from "clsx";
import { Menu, PanelLeftClose, PanelLeftOpen, X } from "lucide-react";
import { useState, type MouseEvent, type ReactNode } from "react";
import { useTranslations } from "#translations";
import { IconButton } from "@/components/ui/icon-button";
import { Places, type Studio } from "./places";
import { WorkspacePicker } from "./workspace-picker";

/**
 * The sidebar, beside a page. On a narrow screen it is a bar that unfolds, and on a wide one it can be put away.
 * A page that has an element with `data-wide` gets all the width that is left.
 */
export function StudioFrame({ studio, children }: { studio: Studio; children: ReactNode }) {
  const t = useTranslations("sidebar");
  const [isUnfolded, setUnfolded] = useState(false);
  const [isPutAway, setPutAway] = useState(false);
  function foldAfterLink({ target }: MouseEvent) {
    if (target instanceof Element && target.closest("a")) setUnfolded(false);
  }
  return (
    <div className="lg:flex print:block">
      <header
        className={clsx(
          "flex shrink-0 flex-col border-line bg-surface max-lg:border-b lg:sticky lg:top-0 lg:h-dvh lg:border-r print:hidden",
          !isPutAway && "lg:w-56",
        )}
      >
        <a href="#main" className="link sr-only focus:not-sr-only focus:absolute focus:z-30 focus:bg-surface focus:p-2">
          {t("skip")}
        </a>
        <div className="flex min-h-14 shrink-0 items-center gap-1 px-2">
          <div className={clsx("min-w-0 flex-1 px-2", isPutAway && "lg:hidden")}>
            <WorkspacePicker workspaceId={studio.workspaceId} workspaces={studio.workspaces} />
          </div>
          <div className="max-lg:hidden">
            <IconButton
              label={t(isPutAway ? "show" : "hide")}
              icon={isPutAway ? PanelLeftOpen : PanelLeftClose}
              onClick={() => setPutAway(!isPutAway)}
            />
          </div>
          <button
            type="button"
            aria-expanded={isUnfolded}
            aria-controls="studio-places"
            onClick={() => setUnfolded(!isUnfolded)}
            className="inline-flex min-h-11 items-center gap-2 rounded-lg px-3 text-sm font-medium hover:bg-sunken lg:hidden"
          >
            {isUnfolded ? <X aria-hidden size={18} /> : <Menu aria-hidden size={18} />}
            {t("menu")}
          </button>
        </div>
        <nav
          id="studio-places"
          aria-label={t("label")}
          onClickCapture={foldAfterLink}
          className={clsx(
            "flex flex-1 flex-col gap-5 overflow-y-auto px-2 pt-1 pb-3",
            !isUnfolded && "max-lg:hidden",
            isPutAway && "lg:hidden",
          )}
        >
          <Places studio={studio} />
        </nav>
      </header>
      <main
        id="main"
        className="mx-auto w-full max-w-5xl min-w-0 space-y-8 px-4 py-6 pb-16 has-data-wide:max-w-none sm:px-6 sm:pt-8 print:max-w-none print:p-0"
      >
        {children}
      </main>
    </div>
  );
}
