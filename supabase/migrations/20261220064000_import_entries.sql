-- The questions of a file under review, a row each, so that a page of them can be read by itself.
create table ogive.import_entries (
  job_id uuid not null references ogive.jobs on delete cascade,
  position integer not null,
  change text not null,
  has_warnings boolean not null,
  entry text not null,
  primary key (job_id, position)
);
alter table ogive.import_entries enable row level security;
