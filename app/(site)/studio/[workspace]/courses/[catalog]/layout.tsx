import type { ReactNode } from "react";
import { CourseTabs } from "@/components/studio/course-tabs";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { readCourseHeading } from "@/lib/services/drafts/course-headings";

export default async function CourseLayout({
  params,
  children,
}: Pick<PageInput<"workspace" | "catalog">, "params"> & { children: ReactNode }) {
  const { person, address } = await enterCourse(params);
  return (
    <>
      <CourseTabs course={await orNotFound(readCourseHeading(person, address))} />
      {children}
    </>
  );
}
