-- An index entry holds at most 2,704 bytes, which a filter that lists a hundred ids passes.
drop index ogive.sessions_enrolment_id_mode_filter_idx;
create unique index sessions_open_idx on ogive.sessions (enrolment_id, mode, md5(filter::text))
  where player is not null and ended_at is null;
