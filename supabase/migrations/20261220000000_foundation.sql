-- Everything lives in a schema of its own: a Supabase project exposes `public` to anyone with the anon key.
create schema ogive;
revoke all on schema ogive from public;

-- Secrets and markers that every process of one install shares.
create table ogive.install_values (
  name text primary key,
  value text not null
);

create table ogive.rate_limits (
  key text primary key,
  uses integer not null,
  resets_at timestamptz(3) not null
);
create index on ogive.rate_limits (resets_at);

-- The built-in sign-in, in the shape that better-auth expects.

create table ogive.auth_users (
  id text primary key,
  name text not null,
  email text not null unique,
  email_verified boolean not null default false,
  image text,
  created_at timestamptz(3) not null default now(),
  updated_at timestamptz(3) not null default now()
);

create table ogive.auth_sessions (
  id text primary key,
  user_id text not null references ogive.auth_users on delete cascade,
  token text not null unique,
  expires_at timestamptz(3) not null,
  ip_address text,
  user_agent text,
  created_at timestamptz(3) not null default now(),
  updated_at timestamptz(3) not null default now()
);
create index on ogive.auth_sessions (user_id);

create table ogive.auth_accounts (
  id text primary key,
  user_id text not null references ogive.auth_users on delete cascade,
  account_id text not null,
  provider_id text not null,
  password text,
  access_token text,
  refresh_token text,
  id_token text,
  access_token_expires_at timestamptz(3),
  refresh_token_expires_at timestamptz(3),
  scope text,
  created_at timestamptz(3) not null default now(),
  updated_at timestamptz(3) not null default now()
);
create index on ogive.auth_accounts (user_id);

create table ogive.auth_verifications (
  id text primary key,
  identifier text not null,
  value text not null,
  expires_at timestamptz(3) not null,
  created_at timestamptz(3) not null default now(),
  updated_at timestamptz(3) not null default now()
);
create index on ogive.auth_verifications (identifier);

-- People and workspaces.

-- A guest has a cookie's hash and no subject. Signing up fills in the subject, so the id never changes.
create table ogive.people (
  id uuid primary key default gen_random_uuid(),
  name text not null,
  email text,
  subject text unique,
  guest_token_hash text unique,
  created_at timestamptz(3) not null default now()
);

create table ogive.workspaces (
  id text primary key,
  name text not null,
  created_at timestamptz(3) not null default now()
);
insert into ogive.workspaces (id, name) values ('default', 'Main workspace');

create type ogive.role as enum ('owner', 'author', 'learner');

create table ogive.memberships (
  workspace_id text not null references ogive.workspaces on delete cascade,
  person_id uuid not null references ogive.people on delete cascade,
  role ogive.role not null,
  created_at timestamptz(3) not null default now(),
  primary key (workspace_id, person_id)
);
create index on ogive.memberships (person_id);

-- With no creator, it is the setup link of a new install. With no `uses_left`, any number may join.
create table ogive.invitations (
  id uuid primary key default gen_random_uuid(),
  workspace_id text not null references ogive.workspaces on delete cascade,
  token_hash text not null unique,
  role ogive.role not null,
  uses_left integer check (uses_left >= 0),
  created_by uuid references ogive.people on delete cascade,
  expires_at timestamptz(3) not null,
  created_at timestamptz(3) not null default now()
);
create index on ogive.invitations (workspace_id);

-- With no issuer, it came from the command line.
create table ogive.password_resets (
  person_id uuid primary key references ogive.people on delete cascade,
  token_hash text not null unique,
  issued_by uuid references ogive.people on delete cascade,
  expires_at timestamptz(3) not null
);

create table ogive.api_keys (
  id uuid primary key default gen_random_uuid(),
  workspace_id text not null references ogive.workspaces on delete cascade,
  name text not null,
  prefix text not null,
  token_hash text not null unique,
  scopes text[] not null,
  created_at timestamptz(3) not null default now(),
  last_used_at timestamptz(3),
  revoked_at timestamptz(3)
);
create index on ogive.api_keys (workspace_id);

-- Catalogs.

-- A deleted catalog has no current version. Its row stays, and with it the learners' events.
create table ogive.catalogs (
  id uuid primary key default gen_random_uuid(),
  workspace_id text not null references ogive.workspaces on delete cascade,
  external_id text not null,
  is_public boolean not null default false,
  current_version_id uuid unique,
  created_at timestamptz(3) not null default now(),
  unique (workspace_id, external_id)
);

-- `document` is text, not jsonb, so that it comes back with its fields in the order sent.
create table ogive.catalog_versions (
  id uuid primary key default gen_random_uuid(),
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  number integer not null,
  document text not null,
  document_hash text not null,
  display_name text not null,
  description text,
  topic_count integer not null,
  question_count integer not null,
  card_count integer not null,
  created_at timestamptz(3) not null default now(),
  unique (catalog_id, number)
);
alter table ogive.catalogs add foreign key (current_version_id) references ogive.catalog_versions on delete set null;

-- Where items stood in earlier versions, so that an answer sent after a new version is still accepted.
create table ogive.retired_placements (
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  item_id text not null,
  topic_id text not null,
  primary key (catalog_id, item_id, topic_id)
);

create table ogive.item_annotations (
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  item_id text not null,
  text_plain text,
  primary key (catalog_id, item_id)
);

-- Learning.

-- One learner in one catalog. `user_id` is Sana's: a person's id, or whatever an API client calls its user.
-- `revision` rises with every write to the enrolment's events, state or sessions.
-- `basis` names the learner model and item parameters that the state was computed with.
-- `changed_at` is when `completed_topic_ids`, which third parties poll, last changed.
create table ogive.enrolments (
  id uuid primary key default gen_random_uuid(),
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  user_id text not null,
  person_id uuid references ogive.people on delete cascade,
  is_preview boolean not null default false,
  revision integer not null default 0,
  basis text not null default '',
  event_count integer not null default 0,
  last_event_at timestamptz(3),
  last_event_item_id text,
  completed_topic_ids text[] not null default '{}',
  created_at timestamptz(3) not null default now(),
  changed_at timestamptz(3) not null default now(),
  unique (catalog_id, user_id, is_preview)
);
create index on ogive.enrolments (person_id);

create table ogive.state_records (
  enrolment_id uuid not null references ogive.enrolments on delete cascade,
  key text not null,
  value jsonb not null,
  primary key (enrolment_id, key)
);

create type ogive.session_mode as enum ('learn', 'review', 'assess');

-- `player` holds the item on the screen; it is null in a session that an API client drives.
create table ogive.sessions (
  id uuid primary key default gen_random_uuid(),
  enrolment_id uuid not null references ogive.enrolments on delete cascade,
  mode ogive.session_mode not null,
  filter jsonb not null,
  stop_rules jsonb not null,
  trail jsonb not null,
  player jsonb,
  started_at timestamptz(3) not null default now(),
  ended_at timestamptz(3)
);
create index on ogive.sessions (enrolment_id, started_at);
-- A second click, tab or device joins the open session instead of starting another.
create unique index on ogive.sessions (enrolment_id, mode, filter) where player is not null and ended_at is null;

create type ogive.event_type as enum ('attempt', 'skip', 'view_theory');

-- `session_id` has no foreign key: events outlive the sessions of a deleted catalog.
create table ogive.events (
  enrolment_id uuid not null references ogive.enrolments on delete cascade,
  at timestamptz(3) not null,
  item_id text not null,
  topic_id text not null,
  type ogive.event_type not null,
  score double precision check (score between 0 and 1),
  time_spent_ms double precision,
  fraction_completed double precision,
  is_offline boolean not null default false,
  session_id uuid,
  reason text,
  answer jsonb,
  primary key (enrolment_id, at, item_id)
);
