import type { ReactNode } from "react";
import { StudioFrame } from "@/components/studio/sidebar/studio-frame";
import { SendMessages } from "@/components/translations/send-messages";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";
import { listStudioWorkspaces } from "@/lib/services/accounts/workspaces";
import { listCourseHeadings } from "@/lib/services/drafts/course-headings";

export default async function StudioLayout({
  params,
  children,
}: Pick<PageInput<"workspace">, "params"> & { children: ReactNode }) {
  const { person, workspaceId } = await enterStudio(params);
  const courses = await listCourseHeadings(person, workspaceId);
  const studio = {
    workspaceId,
    workspaces: await listStudioWorkspaces(person),
    courses: courses.map((course) => ({ ...course, mayEdit: may(person, "catalogs:write", course) })),
    mayIntegrate: may(person, "catalogs:write", { workspaceId }),
    mayManage: may(person, "manage", { workspaceId }),
  };
  return (
    <SendMessages areas={["editor", "sidebar", "studioControls"]}>
      <StudioFrame studio={studio}>{children}</StudioFrame>
    </SendMessages>
  );
}
