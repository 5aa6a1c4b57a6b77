-- Set while a course is open by link. The link's secret is derived from it, so a new salt ends the old link.
alter table ogive.catalogs add column link_salt uuid;

alter table ogive.catalog_versions add column author_name text, add column note text;

-- A course's unpublished changes, which its authors share. They lie over the version `base_version_id`, or over nothing.
-- `revision` rises with every write; a new `epoch` makes every editor load it all again. `visits` says who has the
-- editor open, and where.
create table ogive.drafts (
  catalog_id uuid primary key references ogive.catalogs on delete cascade,
  base_version_id uuid references ogive.catalog_versions on delete set null,
  revision integer not null default 0,
  epoch uuid not null default gen_random_uuid(),
  visits jsonb not null default '[]'
);

-- One changed item, topic or other part. `value` is JSON, kept as text for the order of its fields; null if it is deleted.
-- `clashes` is a JSON list of what others wrote in the same fields at the same time.
create table ogive.draft_entries (
  catalog_id uuid not null references ogive.drafts on delete cascade,
  key text not null,
  value text,
  clashes text not null default '[]',
  revision integer not null,
  author_name text not null,
  primary key (catalog_id, key)
);
create index on ogive.draft_entries (catalog_id, revision);

alter table ogive.drafts enable row level security;
alter table ogive.draft_entries enable row level security;
