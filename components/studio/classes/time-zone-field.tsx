"use client";

import { useSyncExternalStore } from "react";
import { useTranslations } from "#translations";
import { SelectField } from "@/components/ui/form";

const neverChanges = () => () => undefined;
const browserZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Without a `chosen` one it starts at the browser's. The list is the browser's too, so it comes once the page has loaded. */
export function TimeZoneField({ chosen }: { chosen?: string }) {
  const t = useTranslations("classes.fields");
  const own = useSyncExternalStore(neverChanges, browserZone, () => undefined);
  const first = chosen ?? own ?? "UTC";
  const zones = new Set([first, "UTC", ...(own ? Intl.supportedValuesOf("timeZone") : [])]);
  return (
    <SelectField key={first} label={t("timeZone")} hint={t("timeZoneHint")} name="timeZone" defaultValue={first}>
      {[...zones].sort().map((zone) => (
        <option key={zone} value={zone}>
          {zone.replaceAll("_", " ")}
        </option>
      ))}
    </SelectField>
  );
}
