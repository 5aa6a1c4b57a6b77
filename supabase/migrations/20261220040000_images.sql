create table ogive.images (
  -- The SHA-256 of the bytes, and an extension.
  name text not null,
  workspace_id text not null references ogive.workspaces on delete cascade,
  bytes bytea not null,
  created_at timestamptz(3) not null default now(),
  -- Set while it is only shown in the review of an import.
  expires_at timestamptz(3),
  primary key (name, workspace_id)
);
create index on ogive.images (workspace_id);
alter table ogive.images enable row level security;
