alter table ogive.enrolments
  -- An exam that the learner's reviews are planned towards.
  add column exam_at timestamptz(3),
  -- The topics that the learner keeps failing, as of their latest answer in each.
  add column stuck_topic_ids text[] not null default '{}';
create index on ogive.enrolments (catalog_id, last_event_at desc nulls last);

-- The score that the model expected, just before it saw the answer.
alter table ogive.events add column predicted float8;

-- Weights of the learner model that were fitted from a catalog's own events. A fit never changes.
create table ogive.model_fits (
  id uuid primary key default gen_random_uuid(),
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  model_version text not null,
  fit text not null,
  -- The one that the catalog's sessions use.
  is_current boolean not null,
  created_at timestamptz(3) not null default now()
);
create unique index on ogive.model_fits (catalog_id) where is_current;
alter table ogive.model_fits enable row level security;
