import { Notice } from "@/components/ui/notice";
import { count } from "@/components/ui/words";

export function ContentNotice({ withoutContent }: { withoutContent: number }) {
  if (withoutContent === 0) return null;
  return (
    <Notice tone="warn">
      The player leaves out {count(withoutContent, "item")} with no <code>content</code> to show. API clients can still
      be sent to any item.
    </Notice>
  );
}
