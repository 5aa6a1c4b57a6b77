"use client";

import { ChevronRight } from "lucide-react";
import { useSelectedLayoutSegment } from "next/navigation";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";

const tabs = [
  { name: "Overview", page: undefined, also: ["tests", "new-test"] },
  { name: "Edit", page: "edit", also: ["import"] },
  { name: "Insights", page: "insights", also: ["learners"] },
  { name: "Items", page: "items", also: ["answers"] },
  { name: "Marking", page: "marking", also: [] },
  { name: "Versions", page: "versions", also: [] },
] as const;

export function CourseTabs({ course }: { course: CatalogAddress & { name: string; isPublished: boolean } }) {
  const segment = useSelectedLayoutSegment() ?? undefined;
  return (
    <nav
      aria-label="Course"
      className="-mt-8 flex flex-wrap items-center justify-between gap-x-6 border-b border-line text-sm"
    >
      <p className="flex min-h-11 min-w-0 flex-1 basis-56 items-center gap-1">
        <Link href={paths.studio(course.workspaceId)} className="shrink-0 py-1 text-muted hover:text-ink">
          All courses
        </Link>
        <ChevronRight aria-hidden size={14} className="shrink-0 text-muted" />
        <span className="truncate font-medium">{course.name}</span>
      </p>
      <div className="-mb-px flex flex-wrap gap-x-2.5 max-sm:text-[0.8125rem] sm:gap-x-6">
        {tabs
          .filter(({ page }) => course.isPublished || page === "edit")
          .map(({ name, page, also }) => (
            <Link
              key={name}
              href={paths.studioCourse(course, page)}
              aria-current={[page, ...also].some((own) => own === segment) ? "page" : undefined}
              className="inline-flex min-h-11 min-w-6 items-center justify-center border-b-2 border-transparent font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
            >
              {name}
            </Link>
          ))}
      </div>
    </nav>
  );
}
