-- A teacher has their own classes, and the courses that they edit. An author has every course and learner of the workspace.
alter type ogive.role add value 'teacher' before 'author';

create table ogive.course_editors (
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  person_id uuid not null references ogive.people on delete cascade,
  primary key (catalog_id, person_id)
);
create index on ogive.course_editors (person_id);

-- `external_id` is the API's `class_id`. `code` is what pupils type to sign in, or to join while `is_joinable`.
create table ogive.classes (
  id uuid primary key default gen_random_uuid(),
  workspace_id text not null references ogive.workspaces on delete cascade,
  external_id text not null,
  name text not null,
  time_zone text not null,
  code text not null unique,
  is_joinable boolean not null default false,
  created_at timestamptz(3) not null default now(),
  archived_at timestamptz(3),
  unique (workspace_id, external_id)
);

create table ogive.class_teachers (
  class_id uuid not null references ogive.classes on delete cascade,
  person_id uuid not null references ogive.people on delete cascade,
  primary key (class_id, person_id)
);
create index on ogive.class_teachers (person_id);

-- `user_id` is as in an enrolment. Someone who has left keeps their row, and with it their place in the gradebook.
create table ogive.class_members (
  class_id uuid not null references ogive.classes on delete cascade,
  user_id text not null,
  person_id uuid references ogive.people on delete cascade,
  name text not null,
  joined_at timestamptz(3) not null default now(),
  left_at timestamptz(3),
  primary key (class_id, user_id)
);
create index on ogive.class_members (user_id);
create index on ogive.class_members (person_id);

create type ogive.counted_attempt as enum ('best', 'last', 'first');
create type ogive.release_rule as enum ('at_once', 'at_close', 'by_hand');

-- A test, or else topics to master, set for a class.
create table ogive.assignments (
  id uuid primary key default gen_random_uuid(),
  class_id uuid not null references ogive.classes on delete cascade,
  external_id text not null,
  catalog_id uuid not null references ogive.catalogs on delete cascade,
  test_id text,
  topic_ids text[] not null default '{}',
  title text not null,
  -- No learner sees a draft.
  is_draft boolean not null default false,
  -- If not, it is for those whom `assignment_learners` chooses.
  is_for_all boolean not null default true,
  opens_at timestamptz(3),
  due_at timestamptz(3),
  closes_at timestamptz(3),
  -- Attempts begun between these count. They follow the dates, but never give up a time when it really was open.
  counts_from timestamptz(3),
  counts_until timestamptz(3),
  counted_attempt ogive.counted_attempt not null default 'best',
  release_marks ogive.release_rule not null default 'at_once',
  release_answers ogive.release_rule not null default 'at_once',
  marks_released_at timestamptz(3),
  answers_released_at timestamptz(3),
  created_at timestamptz(3) not null default now(),
  -- A removed assignment can be brought back, with its extensions and overrides.
  removed_at timestamptz(3),
  unique (class_id, external_id),
  check ((test_id is null) = (cardinality(topic_ids) > 0))
);
create index on ogive.assignments (catalog_id, test_id);

-- What differs for one learner. An override is kept beside the grade that their responses give.
create table ogive.assignment_learners (
  assignment_id uuid not null references ogive.assignments on delete cascade,
  user_id text not null,
  is_chosen boolean not null default false,
  extended_to timestamptz(3),
  extra_time_percent integer not null default 0,
  extra_attempts integer not null default 0,
  is_excused boolean not null default false,
  override_percent double precision check (override_percent between 0 and 100),
  override_comment text,
  overridden_by uuid references ogive.people on delete set null,
  primary key (assignment_id, user_id)
);
create index on ogive.assignment_learners (user_id);

alter table ogive.course_editors enable row level security;
alter table ogive.classes enable row level security;
alter table ogive.class_teachers enable row level security;
alter table ogive.class_members enable row level security;
alter table ogive.assignments enable row level security;
alter table ogive.assignment_learners enable row level security;

-- `marks` follows from the responses, and is kept here for the gradebook. `seen_at` is when its browser was last heard from.
alter table ogive.attempts add column marks jsonb, add column seen_at timestamptz(3);

-- The assignments that an attempt was begun for.
alter table ogive.attempts add column assignment_ids uuid[] not null default '{}';

-- By topic, when it was first mastered. For a topic mastered before this was kept, the latest that it can have been.
alter table ogive.enrolments add column completed_at jsonb not null default '{}';
update ogive.enrolments set completed_at = (select jsonb_object_agg(topic, changed_at) from unnest(completed_topic_ids) topic)
where completed_topic_ids <> '{}';
