import { redirect } from "next/navigation";
import { joinCourseAction } from "@/app/actions/courses";
import { SignInInstead } from "@/components/account/sign-in-instead";
import { Form, Submit } from "@/components/ui/form";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { ifFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { readCourseOverview } from "@/lib/services/courses/course-overview";
import { readLinkedCourse } from "@/lib/services/learning/course-link";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("learn.join.title");

export default async function JoinCoursePage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("learn.join");
  const { workspace, catalog } = await params;
  const link = await queryText(searchParams, "link");
  const address = { workspaceId: workspace, catalogId: catalog };
  const visitor = await currentVisitor();
  if (await ifFound(readCourseOverview(visitor, address))) redirect(paths.course(address));
  const course = await ifFound(readLinkedCourse(address, link));
  if (!course) return <NarrowPage title={t("deadLink")} lead={t("deadLinkLead")} />;
  return (
    <NarrowPage title={course.name} lead={course.description}>
      <Form action={joinCourseAction} values={{ ...address, link }} className="grid">
        <Submit size="large">{visitor.kind === "person" ? t("submit") : t("asGuest")}</Submit>
      </Form>
      {visitor.kind !== "person" && <SignInInstead next={paths.joinCourse(address, link)} />}
    </NarrowPage>
  );
}
