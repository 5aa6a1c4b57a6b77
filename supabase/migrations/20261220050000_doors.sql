-- A test ordered through the Assessment Center API. Its attempt, made when the first item is asked for, has the same id.
-- `label` is the client's UID.
create table ogive.registrations (
  id uuid primary key,
  enrolment_id uuid not null references ogive.test_enrolments on delete cascade,
  label text not null,
  expires_at timestamptz(3) not null
);
create index on ogive.registrations (enrolment_id);

-- The reply to a write that carried an Idempotency-Key; null while the write is under way.
-- `user_id` is the learner whom the reply is about, so that erasing them reaches it.
create table ogive.kept_replies (
  workspace_id text not null references ogive.workspaces on delete cascade,
  key_hash text not null,
  request_hash text not null,
  user_id text,
  reply text,
  expires_at timestamptz(3) not null,
  primary key (workspace_id, key_hash)
);
create index on ogive.kept_replies (user_id);
create index on ogive.kept_replies (expires_at);

alter table ogive.registrations enable row level security;
alter table ogive.kept_replies enable row level security;
