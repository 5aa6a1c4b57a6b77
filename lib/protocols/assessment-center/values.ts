import type { Estimate } from "@/lib/engine/scoring/eap";
import type { TestAddress } from "@/lib/services/testing/find-test";
import { isUuid, sha256 } from "@/lib/services/tokens";

/** Made from ids alone, so it survives every edit but a change of id. A last id that is a GUID is kept as it is. */
export function guidOf(...ids: string[]): string {
  const last = ids.at(-1) ?? "";
  if (isUuid(last.toLowerCase())) return last.toUpperCase();
  // Version 8 of RFC 9562 is for GUIDs of one's own making.
  const made = sha256(ids.join(" ")).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
  return made.toUpperCase();
}

export const formOid = ({ catalogId, testId }: Pick<TestAddress, "catalogId" | "testId">): string =>
  guidOf("form", catalogId, testId);

export const batteryOid = (catalogId: string): string => guidOf(catalogId, "battery");

/** The vendor prints 15 digits. */
export const numberText = (value: number): string => String(Number(value.toPrecision(15)));

export const estimateText = (estimate?: Partial<Estimate>): { Theta: string; StdError: string } => ({
  Theta: estimate?.theta === undefined ? "" : numberText(estimate.theta),
  StdError: estimate?.se === undefined ? "" : numberText(estimate.se),
});

export function dateText(date: Date | null): string {
  if (!date) return "";
  const hours = date.getUTCHours();
  const day = `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear()}`;
  return `${day} ${hours % 12 || 12}${date.toISOString().slice(13, 19)} ${hours < 12 ? "AM" : "PM"}`;
}
