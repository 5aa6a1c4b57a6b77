import type { ReactNode } from "react";
import { StudioNav } from "@/components/studio/studio-nav";
import { SendMessages } from "@/components/translations/send-messages";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";
import { listStudioWorkspaces } from "@/lib/services/accounts/workspaces";

export default async function StudioLayout({
  params,
  children,
}: Pick<PageInput<"workspace">, "params"> & { children: ReactNode }) {
  const { person, workspaceId } = await enterStudio(params);
  return (
    <>
      <StudioNav
        workspaceId={workspaceId}
        workspaces={await listStudioWorkspaces(person)}
        isOwner={may(person, "manage", { workspaceId })}
      />
      <SendMessages areas={["editor"]}>{children}</SendMessages>
    </>
  );
}
