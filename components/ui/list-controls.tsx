import { useTranslations } from "#translations";
import { Button } from "./button";
import { ButtonLink } from "./link";

export function SearchForm({ label, search }: { label: string; search: string }) {
  const t = useTranslations("ui");
  return (
    <form role="search" className="flex min-w-0 gap-2">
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
  keep,
}: {
  page: number;
  search: string;
  total: number;
  perPage: number;
  /** Other fields of the address. */
  keep?: Record<string, string>;
}) {
  const t = useTranslations("ui");
  const pages = Math.max(1, Math.ceil(total / perPage));
  if (pages === 1 && page === 1) return null;
  const step = (to: number, label: string) => (
    <ButtonLink
      variant="secondary"
      size="small"
      href={`?${new URLSearchParams({ ...keep, search, page: String(to) }).toString()}`}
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
