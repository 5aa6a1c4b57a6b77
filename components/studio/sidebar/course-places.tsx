import {
  BadgeCheck,
  ChartColumn,
  ClipboardList,
  History,
  LayoutDashboard,
  ListChecks,
  PenLine,
  Share2,
  Users,
} from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { useTranslations } from "#translations";
import { paths } from "@/lib/paths";
import type { CourseHeading } from "@/lib/services/drafts/course-headings";
import { PlaceLink } from "./place-link";

export interface SidebarCourse extends CourseHeading {
  mayEdit: boolean;
}

/** `also` names the other pages under which a place is the current one. */
const placesOf = ({ mayEdit }: SidebarCourse) =>
  [
    { name: "overview", icon: LayoutDashboard, page: undefined, also: [] },
    { name: "questions", icon: ListChecks, page: mayEdit ? "edit" : "questions", also: ["import", "questions"] },
    { name: "tests", icon: ClipboardList, page: "tests", also: ["new-quiz", "new-test"] },
    { name: "learners", icon: Users, page: "learners", also: [] },
    { name: "results", icon: ChartColumn, page: "insights", also: ["help"] },
    { name: "quality", icon: BadgeCheck, page: "items", also: [] },
    { name: "marking", icon: PenLine, page: "marking", also: [] },
    { name: "versions", icon: History, page: "versions", also: [] },
    { name: "settings", icon: Share2, page: "settings", also: [] },
  ] as const;

export function CoursePlaces({ course, page }: { course?: SidebarCourse; page?: string }) {
  const t = useTranslations("sidebar.course");
  // The sidebar outlives its pages, so it has not heard of a course that a colleague has just made.
  const router = useRouter();
  const isKnown = course !== undefined;
  useEffect(() => {
    if (!isKnown) router.refresh();
  }, [router, isKnown]);
  if (!course) return null;

  const places = placesOf(course).filter(({ name }) =>
    course.isPublished ? course.mayEdit || name !== "settings" : course.mayEdit && name === "questions",
  );
  return (
    <div role="group" aria-labelledby="course-places">
      <p id="course-places" title={course.name} className="mb-1 line-clamp-2 px-2.5 text-xs font-semibold">
        {course.name}
      </p>
      {places.map((place) => (
        <div key={place.name} className={place.name === "marking" ? "mt-3" : undefined}>
          <PlaceLink
            href={paths.studioCourse(course, place.page)}
            icon={place.icon}
            isCurrent={[place.page, ...place.also].some((own) => own === page)}
          >
            {t(place.name)}
          </PlaceLink>
        </div>
      ))}
    </div>
  );
}
