"use client";

import { useSelectedLayoutSegment } from "next/navigation";
import { useTranslations } from "#translations";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/paths";
import type { ClassAddress } from "@/lib/services/classes/find-class";

const pages = ["assignments", "gradebook", "help", "settings"] as const;

export function ClassTabs({ group }: { group: ClassAddress }) {
  const t = useTranslations("classes.tabs");
  const segment = useSelectedLayoutSegment();
  const current = pages.find((page) => page === segment);
  return (
    <nav aria-label={t("label")} className="flex flex-wrap gap-x-3.5 border-b border-line text-sm sm:gap-x-6">
      {[undefined, ...pages].map((page) => (
        <Link
          key={page ?? "learners"}
          href={paths.studioClass(group, page)}
          aria-current={page === current ? "page" : undefined}
          className="-mb-px inline-flex min-h-11 items-center border-b-2 border-transparent font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {t(page ?? "learners")}
        </Link>
      ))}
    </nav>
  );
}
