import { inviteAction, issueResetAction, revokeInvitationAction, setRoleAction } from "@/app/actions/studio";
import { Invitations } from "@/components/studio/invitations";
import { MemberList } from "@/components/studio/member-list";
import { roleWords } from "@/components/studio/words";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { capitalised } from "@/components/ui/words";
import { listQuery, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { listInvitations } from "@/lib/services/accounts/invitations";
import { listMembers, MEMBERS_PER_PAGE } from "@/lib/services/accounts/members";

export const metadata = { title: "Members" };

export default async function MembersPage({ params, searchParams }: PageInput<"workspace">) {
  const { person, workspaceId } = await enterStudio(params, "manage");
  const query = await listQuery(searchParams);
  const { members, total } = await listMembers(person, workspaceId, query);
  return (
    <>
      <PageHeader title="Members">
        {Object.values(roleWords).map(({ withArticle, can }) => `${capitalised(withArticle)} ${can}. `)}
      </PageHeader>
      <Invitations
        workspaceId={workspaceId}
        invitations={await listInvitations(person, workspaceId)}
        invite={inviteAction}
        revoke={revokeInvitationAction}
      />
      <Section title="People" actions={<SearchForm label="Name or email" search={query.search} />}>
        {members.length > 0 ? (
          <MemberList
            workspaceId={workspaceId}
            members={members}
            changeRole={setRoleAction}
            issueReset={issueResetAction}
          />
        ) : (
          <EmptyState title="Nobody matches">Try another name or email.</EmptyState>
        )}
        <Pager {...query} total={total} perPage={MEMBERS_PER_PAGE} />
      </Section>
    </>
  );
}
