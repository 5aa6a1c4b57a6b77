import { useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tones";
import type { Visibility } from "@/lib/services/catalogs/set-visibility";

const tones: Record<Visibility, Tone> = { invitation: "neutral", link: "accent", public: "good" };

export function AudienceBadge({ visibility }: { visibility: Visibility }) {
  const t = useTranslations("studio");
  return <Badge tone={tones[visibility]}>{t(`visibility.${visibility}.name`)}</Badge>;
}
