"use client";

import "katex/dist/katex.min.css";
import clsx from "clsx";
import { useEffect, useMemo, useRef } from "react";
import type { SafeHtml } from "@/lib/formats/markdown";

/** An author's Markdown, as the server rendered and sanitised it. */
export function RichText({ html, id, className }: { html: SafeHtml; id?: string; className?: string }) {
  const container = useRef<HTMLDivElement>(null);
  const markup = useMemo(() => ({ __html: html }), [html]);

  // A formula or table that is too wide scrolls, and so must be within reach of the keyboard.
  useEffect(() => {
    const element = container.current;
    if (!element) return;
    const observer = new ResizeObserver(() => {
      for (const block of element.querySelectorAll<HTMLElement>("p, pre, table, .katex-display")) {
        if (block.scrollWidth > block.clientWidth) block.tabIndex = 0;
        else block.removeAttribute("tabindex");
      }
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [html]);

  return <div ref={container} id={id} className={clsx("rich", className)} dangerouslySetInnerHTML={markup} />;
}
