import { ChevronsUpDown } from "lucide-react";
import { Menu, MenuLink } from "@/components/ui/menu";
import { NavLink } from "@/components/ui/nav-link";
import { paths } from "@/lib/paths";
import type { Workspace } from "@/lib/services/accounts/workspaces";

interface Props {
  workspaceId: string;
  workspaces: readonly Workspace[];
  isOwner: boolean;
}

function WorkspacePicker({ workspaceId, workspaces }: Omit<Props, "isOwner">) {
  const name = workspaces.find(({ id }) => id === workspaceId)?.name;
  if (workspaces.length === 1) return <p className="min-w-0 truncate text-sm font-semibold">{name}</p>;
  return (
    <Menu
      buttonClassName="flex min-h-9 min-w-0 items-center gap-1.5 text-sm font-semibold"
      label={
        <>
          <span className="truncate">{name}</span>
          <ChevronsUpDown role="img" aria-label="Change workspace" size={14} className="shrink-0 text-muted" />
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

export function StudioNav({ workspaceId, workspaces, isOwner }: Props) {
  const home = paths.studio(workspaceId);
  return (
    <nav
      aria-label="Studio"
      className="-mt-2 flex flex-wrap items-center justify-between gap-x-6 gap-y-2 border-b border-line pb-3 max-sm:has-[~nav[aria-label=Course]]:hidden sm:-mt-6"
    >
      <WorkspacePicker workspaceId={workspaceId} workspaces={workspaces} />
      <div className="flex flex-wrap">
        <NavLink
          href={home}
          within={[`${home}/courses`, paths.studio(workspaceId, "upload"), paths.studio(workspaceId, "new")]}
        >
          Courses
        </NavLink>
        <NavLink href={paths.studio(workspaceId, "integrations")}>Integrations</NavLink>
        {isOwner && (
          <>
            <NavLink href={paths.studio(workspaceId, "members")}>Members</NavLink>
            <NavLink href={paths.studio(workspaceId, "keys")}>API keys</NavLink>
            <NavLink href={paths.studio(workspaceId, "audit")}>Audit</NavLink>
            <NavLink href={paths.studio(workspaceId, "settings")}>Settings</NavLink>
          </>
        )}
      </div>
    </nav>
  );
}
