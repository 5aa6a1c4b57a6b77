-- Someone who signs in with a class's code. Their password is worked out from `password_seed` and the install's secret.
-- `roster_id` is their `sourcedId` in a OneRoster set.
create table ogive.pupils (
  person_id uuid primary key references ogive.people on delete cascade,
  workspace_id text not null references ogive.workspaces on delete cascade,
  password_seed uuid not null default gen_random_uuid(),
  roster_id text
);
create index on ogive.pupils (workspace_id, roster_id);

create table ogive.pupil_sessions (
  token_hash text primary key,
  person_id uuid not null references ogive.pupils on delete cascade,
  created_at timestamptz(3) not null default now(),
  expires_at timestamptz(3) not null
);
create index on ogive.pupil_sessions (person_id);

alter table ogive.pupils enable row level security;
alter table ogive.pupil_sessions enable row level security;

alter table ogive.classes add column roster_id text;
