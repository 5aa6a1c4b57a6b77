import { useTranslations } from "#translations";
import { sortingText, type Sorting } from "@/lib/table-query";
import { Button } from "./button";
import { ButtonLink } from "./link";

interface Kept {
  sorting?: Sorting;
  /** Other fields of the address. */
  keep?: Record<string, string>;
}

const keptFields = ({ sorting, keep }: Kept) => ({ ...keep, ...(sorting && { sort: sortingText(sorting) }) });

export function SearchForm({ label, search, ...kept }: { label: string; search: string } & Kept) {
  const t = useTranslations("ui");
  return (
    <form role="search" className="flex min-w-0 gap-2 print:hidden">
      {Object.entries(keptFields(kept)).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <input
        type="search"
        name="search"
        defaultValue={search}
        aria-label={label}
        placeholder={label}
        className="control w-56 min-w-0"
      />
      <Button type="submit" variant="secondary">
        {t("search")}
      </Button>
    </form>
  );
}

export function Pager({
  page,
  search,
  total,
  perPage,
  ...kept
}: {
  page: number;
  search: string;
  total: number;
  perPage: number;
} & Kept) {
  const t = useTranslations("ui");
  const pages = Math.max(1, Math.ceil(total / perPage));
  if (pages === 1 && page === 1) return null;
  const step = (to: number, label: string) => (
    <ButtonLink
      variant="secondary"
      size="small"
      href={`?${new URLSearchParams({ ...keptFields(kept), search, page: String(to) }).toString()}`}
    >
      {label}
    </ButtonLink>
  );
  return (
    <nav aria-label={t("pager.label")} className="flex items-center justify-end gap-3 text-sm text-muted">
      {t("pager.place", { page, pages })}
      {page > 1 && step(Math.min(pages, page - 1), t("pager.previous"))}
      {page < pages && step(page + 1, t("pager.next"))}
    </nav>
  );
}
