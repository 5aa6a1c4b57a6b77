import { redirect } from "next/navigation";
import { joinCourseAction } from "@/app/actions/courses";
import { SignInInstead } from "@/components/account/sign-in-instead";
import { Form, Submit } from "@/components/ui/form";
import { NarrowPage } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { ifFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { readLinkedCourse } from "@/lib/services/learning/course-link";
import { readCourseOverview } from "@/lib/services/learning/course-overview";

export const metadata = { title: "Join a course" };

export default async function JoinCoursePage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const [{ workspace, catalog }, link] = [await params, await queryText(searchParams, "link")];
  const [address, visitor] = [{ workspaceId: workspace, catalogId: catalog }, await currentVisitor()];
  if (await ifFound(readCourseOverview(visitor, address))) redirect(paths.course(address));
  const course = await ifFound(readLinkedCourse(address, link));
  if (!course) return <NarrowPage title="This link no longer works" lead="Ask whoever sent it for a new one." />;
  return (
    <NarrowPage title={course.name} lead={course.description}>
      <Form action={joinCourseAction} values={{ ...address, link }} className="grid">
        <Submit size="large">{visitor.kind === "person" ? "Join the course" : "Join as a guest"}</Submit>
      </Form>
      {visitor.kind !== "person" && <SignInInstead next={paths.joinCourse(address, link)} />}
    </NarrowPage>
  );
}
