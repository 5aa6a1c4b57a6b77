import { ChevronsUpDown } from "lucide-react";
import { useTranslations } from "#translations";
import { LogoMark } from "@/components/site/logo-mark";
import { Menu, MenuLink } from "@/components/ui/menu";
import { paths } from "@/lib/paths";
import type { Workspace } from "@/lib/services/accounts/workspaces";

const ROW = "flex min-h-9 max-w-full items-center gap-2 text-sm font-semibold";

export function WorkspacePicker({
  workspaceId,
  workspaces,
}: {
  workspaceId: string;
  workspaces: readonly Workspace[];
}) {
  const t = useTranslations("sidebar");
  const current = (
    <>
      <LogoMark className="size-6 shrink-0" />
      <span className="truncate">{workspaces.find(({ id }) => id === workspaceId)?.name}</span>
    </>
  );
  if (workspaces.length === 1) return <p className={ROW}>{current}</p>;
  return (
    <Menu
      buttonClassName={ROW}
      label={
        <>
          {current}
          <ChevronsUpDown role="img" aria-label={t("changeWorkspace")} size={14} className="shrink-0 text-muted" />
        </>
      }
    >
      {workspaces.map(({ id, name }) => (
        <MenuLink key={id} href={paths.studio(id)}>
          {name}
        </MenuLink>
      ))}
    </Menu>
  );
}
