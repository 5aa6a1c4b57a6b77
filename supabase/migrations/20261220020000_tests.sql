alter table ogive.catalog_versions add column test_ids text[] not null default '{}';

-- One learner and one of a catalog's tests. `is_invited` is an author's enrolment; without it, the learner came by themselves.
create table ogive.test_enrolments (
  id uuid primary key default gen_random_uuid(),
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  test_id text not null,
  user_id text not null,
  person_id uuid references ogive.people on delete cascade,
  is_preview boolean not null default false,
  is_invited boolean not null default false,
  extra_time_percent integer not null default 0,
  extra_attempts integer not null default 0,
  is_completed boolean not null default false,
  changed_at timestamptz(3) not null default now(),
  unique (catalog_id, test_id, user_id, is_preview)
);
create index on ogive.test_enrolments (user_id);
create index on ogive.test_enrolments (person_id);

-- An attempt keeps the version that it began with, and its `result` is written once.
-- `state` is the engine's attempt; `sitting` has what was typed, and when each item was shown.
-- `due_at` is when its time runs out. `owes_learning` is set from its end until its answers have become events.
create table ogive.attempts (
  id uuid primary key default gen_random_uuid(),
  enrolment_id uuid not null references ogive.test_enrolments on delete cascade,
  version_id uuid not null references ogive.catalog_versions on delete cascade,
  background jsonb not null,
  state jsonb not null,
  sitting jsonb not null,
  result jsonb,
  owes_learning boolean not null default false,
  started_at timestamptz(3) not null,
  due_at timestamptz(3),
  finished_at timestamptz(3)
);
create index on ogive.attempts (enrolment_id, started_at);
create index on ogive.attempts (due_at) where finished_at is null;
create index on ogive.attempts (id) where owes_learning;

-- How many attempts have been offered each item, for a live cap on exposure. The empty item id counts the attempts.
create table ogive.test_exposures (
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  test_id text not null,
  item_id text not null,
  count integer not null,
  primary key (catalog_id, test_id, item_id)
);

alter table ogive.test_enrolments enable row level security;
alter table ogive.attempts enable row level security;
alter table ogive.test_exposures enable row level security;
