import { FileUp, Layers, Plus, Settings2 } from "lucide-react";
import { IconButton } from "@/components/ui/icon-button";
import { Link } from "@/components/ui/link";
import { ROOT } from "@/lib/catalog/parts/parts";
import { paths } from "@/lib/paths";
import { createTopic } from "./commands";
import { useEditing } from "./editing";
import { TopicTree } from "./topics/topic-tree";

const ROW =
  "flex min-h-8 w-full items-center gap-2 rounded-lg px-2 text-sm hover:bg-sunken aria-[current=true]:bg-sunken aria-[current=true]:font-medium";

/** On a narrow screen an open item has all the room. */
export function Sidebar() {
  const editing = useEditing();
  const { layout, store, go, announce, place } = editing;
  const current = place.isDetails ? undefined : place.topicId;
  return (
    <nav
      aria-label="Outline"
      className={`min-w-0 border-line p-2 max-lg:border-b lg:border-r ${place.itemId ? "max-lg:hidden" : ""}`}
    >
      <div className="lg:sticky lg:top-16">
        <button
          type="button"
          aria-current={place.isDetails}
          onClick={() => go({ topicId: ROOT, isDetails: true })}
          className={ROW}
        >
          <Settings2 aria-hidden size={14} className="text-muted" /> Course details
        </button>
        <button type="button" aria-current={current === ROOT} onClick={() => go({ topicId: ROOT })} className={ROW}>
          <Layers aria-hidden size={14} className="text-muted" /> All items
          <span className="ml-auto text-xs font-normal text-muted tabular-nums">
            {layout.homes.size.toLocaleString("en")}
          </span>
        </button>
        <Link href={paths.studioCourse(editing.course, "import")} className={ROW}>
          <FileUp aria-hidden size={14} className="text-muted" /> Import
        </Link>
        <div className="mt-2 flex items-center justify-between pl-2">
          <span className="text-xs font-semibold text-muted">Topics</span>
          <IconButton label="New topic" icon={Plus} onClick={() => createTopic(editing, ROOT)} />
        </div>
        <TopicTree layout={layout} store={store} go={go} announce={announce} current={current} />
      </div>
    </nav>
  );
}
