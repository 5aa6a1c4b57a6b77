import { Badge } from "@/components/ui/badge";

export function AudienceBadge({ isPublic }: { isPublic: boolean }) {
  return <Badge tone={isPublic ? "good" : "neutral"}>{isPublic ? "Public" : "Members only"}</Badge>;
}
