-- What was last imported into a course, so that importing again can tell a change in the file from one in the editor.
create table ogive.course_imports (
  catalog_id uuid primary key references ogive.catalogs on delete cascade,
  -- JSON: each item as its file had it.
  items text not null,
  -- Digests of a few questions of each file, by which the course is found for a file that names none.
  samples text[] not null,
  file_names text[] not null,
  importers text[] not null
);
alter table ogive.course_imports enable row level security;

-- An image is now kept for good only once a version of a course shows it. Those stored before are looked at once.
update ogive.images set expires_at = now() + interval '7 days' where expires_at is null;
