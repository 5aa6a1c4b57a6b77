import { inviteAction, issueResetAction, revokeInvitationAction, setRoleAction } from "@/app/actions/studio";
import { Invitations } from "@/components/studio/invitations";
import { MemberList } from "@/components/studio/member-list";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { listQuery, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { listInvitations } from "@/lib/services/accounts/invitations";
import { listMembers, MEMBERS_PER_PAGE } from "@/lib/services/accounts/members";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("workspace.members.title");

export default async function MembersPage({ params, searchParams }: PageInput<"workspace">) {
  const t = await getTranslations("workspace.members");
  const { person, workspaceId } = await enterStudio(params, "manage");
  const query = await listQuery(searchParams);
  const { members, total } = await listMembers(person, workspaceId, query);
  return (
    <>
      <PageHeader title={t("title")}>{t("lead")}</PageHeader>
      <Invitations
        workspaceId={workspaceId}
        invitations={await listInvitations(person, workspaceId)}
        invite={inviteAction}
        revoke={revokeInvitationAction}
      />
      <Section title={t("people")} actions={<SearchForm label={t("search")} search={query.search} />}>
        {members.length > 0 ? (
          <MemberList
            workspaceId={workspaceId}
            members={members}
            changeRole={setRoleAction}
            issueReset={issueResetAction}
          />
        ) : (
          <EmptyState title={t("noMatch")}>{t("noMatchLead")}</EmptyState>
        )}
        <Pager {...query} total={total} perPage={MEMBERS_PER_PAGE} />
      </Section>
    </>
  );
}
