-- Who changed what in a workspace. The actor is named in words, so that an entry outlives an account or a key.
create table ogive.audit_entries (
  id uuid primary key default gen_random_uuid(),
  workspace_id text not null references ogive.workspaces on delete cascade,
  at timestamptz(6) not null default clock_timestamp(),
  actor text not null,
  action text not null,
  detail text not null,
  -- As in the logs.
  request_id text
);
create index on ogive.audit_entries (workspace_id, at);
alter table ogive.audit_entries enable row level security;

-- The enrolment's revision when the record last changed, so that a process can bring its copy up to date.
alter table ogive.state_records add column revision integer not null default 0;
