import type { ReactNode } from "react";
import { setArchivedAction } from "@/app/actions/classes";
import { ClassTabs } from "@/components/studio/classes/class-tabs";
import { SendMessages } from "@/components/translations/send-messages";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterClass } from "@/lib/protocols/web/enter-class";
import type { PageInput } from "@/lib/protocols/web/pages";
import { getTranslations } from "@/lib/translations";

export default async function ClassLayout({
  params,
  children,
}: Pick<PageInput<"workspace" | "class">, "params"> & { children: ReactNode }) {
  const t = await getTranslations("classes");
  const { group } = await enterClass(params);
  const { workspaceId, classId } = group;
  return (
    <SendMessages areas={["classes"]}>
      <div className="space-y-3 print:hidden">
        <PageHeader title={group.name} back={{ href: paths.studioClasses(workspaceId), label: t("list.title") }} />
        {group.isArchived && (
          <Notice tone="warn" className="flex flex-wrap items-center justify-between gap-2">
            {t("archivedNotice")}
            <Form action={setArchivedAction} values={{ workspaceId, classId }}>
              <Submit variant="secondary" size="small">
                {t("restore")}
              </Submit>
            </Form>
          </Notice>
        )}
        <ClassTabs group={{ workspaceId, classId }} />
      </div>
      {children}
    </SendMessages>
  );
}
