-- What a teacher has changed in the marking of a test, for the attempts that had begun as well as for later ones.
create table ogive.test_regradings (
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  test_id text not null,
  -- Attempts begun on an earlier version take this one's points, pass mark and levels.
  version_id uuid references ogive.catalog_versions on delete set null,
  -- The items that are worth nothing.
  dropped text[] not null default '{}',
  primary key (catalog_id, test_id)
);
alter table ogive.test_regradings enable row level security;

-- Set while `marks` is still to be worked out, as it is for every attempt from before there were marks.
alter table ogive.attempts add column owes_marks boolean not null default true;
alter table ogive.attempts alter column owes_marks set default false;
create index on ogive.attempts (id) where owes_marks;
