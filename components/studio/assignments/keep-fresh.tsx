"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

const EVERY_MS = 5000;

/** Loads the page's data again every few seconds, while it is in view and can be reached. What is being typed stays. */
export function KeepFresh() {
  const router = useRouter();
  const [isLoading, startLoading] = useTransition();
  useEffect(() => {
    if (isLoading) return;
    async function refresh(): Promise<void> {
      if (document.visibilityState !== "visible") return;
      // A refresh that fails makes the router load the whole page, which with no server would leave an error in its place.
      const isUp = await fetch("/api/health").then(
        ({ ok }) => ok,
        () => false,
      );
      if (isUp) startLoading(() => router.refresh());
    }
    const timer = setInterval(() => void refresh(), EVERY_MS);
    return () => clearInterval(timer);
  }, [router, isLoading]);
  return null;
}
