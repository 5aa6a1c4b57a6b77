import { useState } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/form";
import { scales } from "@/lib/formats/import/table/roles";

/** The options of rating items whose file has none. */
export function ScaleField({
  scale,
  isBusy,
  onChange,
}: {
  scale: string[];
  isBusy: boolean;
  onChange: (scale: string[]) => void;
}) {
  const t = useTranslations("import");
  const [typed, setTyped] = useState(scale.join("\n"));
  const labels = typed.split("\n").flatMap((label) => label.trim() || []);
  const points = Object.keys(scales).find((count) => scales[count]?.join() === scale.join()) ?? "";
  return (
    <div className="space-y-3">
      <SelectField
        label={t("mapping.scale")}
        name="scale"
        required={false}
        value={points}
        onChange={({ target }) => onChange(scales[target.value] ?? scale)}
      >
        {!points && <option value="">{t("mapping.own_scale")}</option>}
        {Object.keys(scales).map((count) => (
          <option key={count} value={count}>
            {t("mapping.points", { count: Number(count) })}
          </option>
        ))}
      </SelectField>
      <label className="grid gap-1.5 text-sm font-medium">
        {t("mapping.labels")}
        <textarea
          rows={7}
          className="control w-full py-2 font-normal"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={() => labels.length > 1 && labels.join() !== scale.join() && onChange(labels)}
        />
      </label>
      <Button variant="secondary" size="small" disabled={isBusy || labels.length < 2} onClick={() => onChange(labels)}>
        {t("mapping.use_labels")}
      </Button>
    </div>
  );
}
