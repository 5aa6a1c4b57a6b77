import {
  CircleUser,
  GraduationCap,
  House,
  KeyRound,
  Library,
  Plug,
  School,
  ScrollText,
  Settings,
  UserCog,
} from "lucide-react";
import { usePathname } from "next/navigation";
import { useTranslations } from "#translations";
import { paths } from "@/lib/paths";
import type { Workspace } from "@/lib/services/accounts/workspaces";
import { CoursePlaces, type SidebarCourse } from "./course-places";
import { PlaceLink } from "./place-link";

export interface Studio {
  workspaceId: string;
  workspaces: readonly Workspace[];
  courses: readonly SidebarCourse[];
  mayIntegrate: boolean;
  mayManage: boolean;
}

const classAreas = ["classes", "new-class", "set-work"];
const courseAreas = ["courses", "new", "upload"];

const integrationsPage = { page: "integrations", icon: Plug } as const;

const ownersPages = [
  { page: "members", icon: UserCog },
  { page: "keys", icon: KeyRound },
  { page: "audit", icon: ScrollText },
  { page: "settings", icon: Settings },
] as const;

/** Within a course, its pages take the place of the workspace's. */
export function Places({ studio }: { studio: Studio }) {
  const t = useTranslations("sidebar");
  const { workspaceId, courses, mayIntegrate, mayManage } = studio;
  const [area = "", id, page] = usePathname().split("/").slice(3);
  const catalogId = area === "courses" ? id : undefined;
  return (
    <>
      <div>
        <PlaceLink href={paths.studio(workspaceId)} icon={House} isCurrent={area === ""}>
          {t("home")}
        </PlaceLink>
        <PlaceLink href={paths.studioClasses(workspaceId)} icon={School} isCurrent={classAreas.includes(area)}>
          {t("classes")}
        </PlaceLink>
        <PlaceLink
          href={paths.studio(workspaceId, "courses")}
          icon={Library}
          isCurrent={!catalogId && courseAreas.includes(area)}
        >
          {t("courses")}
        </PlaceLink>
      </div>
      {catalogId && (
        <CoursePlaces key={catalogId} course={courses.find((one) => one.catalogId === catalogId)} page={page} />
      )}
      <div className="flex-1 max-lg:hidden" />
      {!catalogId && mayIntegrate && (
        <div role="group" aria-labelledby="workspace-places">
          <p id="workspace-places" className="px-2.5 pb-1 text-xs font-medium text-muted">
            {t("workspace.label")}
          </p>
          {[...(mayManage ? ownersPages : []), integrationsPage].map((place) => (
            <PlaceLink
              key={place.page}
              href={paths.studio(workspaceId, place.page)}
              icon={place.icon}
              isCurrent={area === place.page}
            >
              {t(`workspace.${place.page}`)}
            </PlaceLink>
          ))}
        </div>
      )}
      <div className="border-t border-line pt-2">
        <PlaceLink href="/learn" icon={GraduationCap}>
          {t("learn")}
        </PlaceLink>
        <PlaceLink href="/account" icon={CircleUser}>
          {t("account")}
        </PlaceLink>
      </div>
    </>
  );
}
