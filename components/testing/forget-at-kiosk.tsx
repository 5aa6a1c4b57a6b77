"use client";

import { useEffect } from "react";
import { sendJson } from "@/components/ui/send-json";
import type { TestAddress } from "@/lib/services/testing/find-test";

const TIMEOUT_MS = 5000;

export function forgetAtKiosk({ workspaceId, catalogId, testId }: TestAddress, isLeaving: boolean) {
  const body = JSON.stringify({ workspaceId, catalogId, testId, isLeaving });
  return sendJson("/api/kiosk", body, AbortSignal.timeout(TIMEOUT_MS));
}

/** On a kiosk's first page: however someone came to it, what was left open on this computer is closed. */
export function ForgetOnArrival({ workspaceId, catalogId, testId }: TestAddress) {
  useEffect(() => {
    void forgetAtKiosk({ workspaceId, catalogId, testId }, false);
  }, [workspaceId, catalogId, testId]);
  return null;
}
