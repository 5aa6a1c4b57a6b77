create type ogive.job_status as enum ('queued', 'running', 'done', 'failed', 'cancelled');

-- What people see of long work. The queue itself is graphile-worker's, in a schema of its own.
create table ogive.jobs (
  id uuid primary key default gen_random_uuid(),
  workspace_id text not null references ogive.workspaces on delete cascade,
  catalog_id uuid references ogive.catalogs on delete cascade,
  kind text not null,
  status ogive.job_status not null default 'queued',
  -- A catalog has at most one unfinished exclusive job of a kind.
  is_exclusive boolean not null default false,
  input json not null,
  -- A file that came with the job, dropped when the job ends.
  upload bytea,
  result json,
  error text,
  -- From 0 to 1.
  progress float8 not null default 0,
  stage text,
  -- How many times a worker has taken it up. Only the latest run may write to the row.
  runs integer not null default 0,
  created_at timestamptz(3) not null default now(),
  heartbeat_at timestamptz(3),
  finished_at timestamptz(3)
);
create index on ogive.jobs (catalog_id, kind, created_at);
create index on ogive.jobs (workspace_id, created_at);
create index on ogive.jobs (created_at) where finished_at is null;
create unique index on ogive.jobs (catalog_id, kind) where is_exclusive and finished_at is null;
alter table ogive.jobs enable row level security;
