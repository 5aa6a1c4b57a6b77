-- Set when the learner is removed from the workspace: having begun a test no longer stands in for its link.
alter table ogive.test_enrolments add column is_removed boolean not null default false;

-- Removal used to leave a person's enrolments in force. The audit trail says who was removed.
update ogive.test_enrolments e set is_removed = true, is_invited = false
from ogive.catalogs c, ogive.people p
where c.id = e.catalog_id and p.id = e.person_id
  and not exists (select from ogive.memberships m where m.workspace_id = c.workspace_id and m.person_id = p.id)
  and exists (select from ogive.audit_entries a
    where a.workspace_id = c.workspace_id and a.action = 'role' and a.detail = 'Removed ' || p.email);
