-- An app's access to one learner's state. Its tokens, and those made from them, all end with it.
-- Until a person approves it, `person_id` is null, or after a join a guest of its own, whom the app calls `guest_alias`.
create table ogive.connections (
  id uuid primary key default gen_random_uuid(),
  person_id uuid references ogive.people on delete cascade,
  guest_alias text,
  name text,
  approved_at timestamptz(3),
  created_at timestamptz(3) not null default now()
);
create index on ogive.connections (person_id);

-- A `request` is a one-time token that has been brought to /connect, and now waits in that browser for approval.
create type ogive.token_kind as enum ('lasting', 'one_time', 'request');

create table ogive.connection_tokens (
  token_hash text primary key,
  connection_id uuid not null references ogive.connections on delete cascade,
  kind ogive.token_kind not null,
  expires_at timestamptz(3),
  last_used_at timestamptz(3),
  created_at timestamptz(3) not null default now()
);
create index on ogive.connection_tokens (connection_id);

create index on ogive.enrolments (user_id);

-- A second lock behind the schema's own: with row security on and no policy, only the owner reads or writes a table.
do $$
declare
  target text;
begin
  for target in select tablename from pg_tables where schemaname = 'ogive' loop
    execute format('alter table ogive.%I enable row level security', target);
  end loop;
  for target in select rolname from pg_roles where rolname in ('anon', 'authenticated') loop
    execute format('revoke all on schema ogive from %I', target);
    execute format('revoke all on all tables in schema ogive from %I', target);
  end loop;
end $$;
