import { Badge } from "@/components/ui/badge";
import type { Visibility } from "@/lib/services/catalogs/set-visibility";
import { visibilityWords } from "./words";

export function AudienceBadge({ visibility }: { visibility: Visibility }) {
  const { name, tone } = visibilityWords[visibility];
  return <Badge tone={tone}>{name}</Badge>;
}
