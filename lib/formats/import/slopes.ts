import type { CatalogItem } from "@/lib/catalog/schema";
import type { ItemParameters } from "@/lib/engine/irt/parameters";

/** The item with the same curves under the scaling constant `to` as it had under `from`. Several slopes take no D. */
export function withScaling(item: CatalogItem, from: number, to: number): CatalogItem {
  if (from === to) return item;
  const moved = (irt: ItemParameters) =>
    irt.model === "NRM"
      ? irt
      : ({
          ...irt,
          model: irt.model === "PCM" || irt.model === "RSM" ? "GPCM" : irt.model,
          a: ((irt as { a?: number }).a ?? 1) * (from / to),
        } as ItemParameters);
  const { irt, irt_by_scale: byScale } = item;
  return {
    ...item,
    ...(irt && "b" in irt && { irt: moved(irt) }),
    ...(byScale && {
      irt_by_scale: Object.fromEntries(Object.entries(byScale).map(([name, own]) => [name, moved(own)])),
    }),
  };
}
