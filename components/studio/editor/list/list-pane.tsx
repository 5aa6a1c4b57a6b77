import { useTranslations } from "#translations";
import { contentTypes } from "@/components/questions/editors";
import { Button } from "@/components/ui/button";
import { ButtonLink } from "@/components/ui/link";
import { EmptyState } from "@/components/ui/page";
import { keyOf, ROOT } from "@/lib/catalog/parts/parts";
import { paths } from "@/lib/paths";
import { useEditing } from "../editing";
import { ListField } from "../fields/inputs";
import { TopicHeader } from "../topics/topic-header";
import { BulkBar } from "./bulk-bar";
import { ItemList, LIST_ID } from "./item-list";
import type { Listing } from "./use-listing";

export const SEARCH_ID = "item-search";

export function ListPane({ listing, onNewItem }: { listing: Listing; onNewItem: () => void }) {
  const t = useTranslations("editor");
  const {
    course,
    layout,
    place: { topicId },
  } = useEditing();
  const { query, setQuery, ids } = listing;
  const topic = topicId === ROOT ? undefined : layout.topics.get(topicId);
  const importPath = paths.studioCourse(course, "import");
  return (
    <>
      <div className="space-y-3 p-4">
        {topic ? (
          <TopicHeader key={keyOf("topic", topicId)} topic={topic} />
        ) : (
          <h2 className="text-lg font-semibold tracking-tight">All items</h2>
        )}
        <div role="search" className="flex flex-wrap gap-2">
          <input
            id={SEARCH_ID}
            type="search"
            aria-label="Search items"
            placeholder="Search text or #tag"
            autoComplete="off"
            value={query.text}
            onChange={({ target }) => setQuery({ ...query, text: target.value })}
            onKeyDown={(event) => {
              if (event.key !== "ArrowDown" && event.key !== "Enter") return;
              event.preventDefault();
              document.getElementById(LIST_ID)?.focus();
            }}
            className="control min-w-0 flex-1 basis-40 sm:text-sm"
          />
          <ListField label="Show" hideLabel value={query.show} onChange={(show) => setQuery({ ...query, show })}>
            <option value="">Every kind</option>
            <option value="edited">New or edited</option>
            <option value="problems">Needs attention</option>
            {contentTypes.map((type) => (
              <option key={type} value={type}>
                {t(`types.${type}.name`)}
              </option>
            ))}
          </ListField>
        </div>
      </div>
      {ids.length > 0 ? (
        <>
          <BulkBar listing={listing} />
          <ItemList listing={listing} />
        </>
      ) : (
        <div className="px-4 pb-4">
          {query.text || query.show ? (
            <EmptyState
              title="Nothing matches"
              action={
                <Button variant="secondary" onClick={() => setQuery({ text: "", show: "" })}>
                  Clear the search
                </Button>
              }
            >
              {topic ? "Try other words, or search in All items." : "Try other words."}
            </EmptyState>
          ) : (
            <EmptyState
              title="No items yet"
              action={
                <div className="flex flex-wrap justify-center gap-2">
                  <Button onClick={onNewItem}>Write the first</Button>
                  <ButtonLink variant="secondary" href={importPath}>
                    Import questions
                  </ButtonLink>
                </div>
              }
            >
              A topic teaches best with a theory card and half a dozen questions, from easy to hard.
            </EmptyState>
          )}
        </div>
      )}
    </>
  );
}
