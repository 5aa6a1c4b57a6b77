create type ogive.response_outcome as enum ('answered', 'skipped', 'timed_out');

-- What a learner did with a question, in a lesson (`enrolment_id`) or at a `position`, from 0, of a test (`attempt_id`).
create table ogive.responses (
  id uuid not null default gen_random_uuid(),
  enrolment_id uuid,
  attempt_id uuid,
  position integer,
  -- As in the enrolment, so that a course's answers are read from this table alone.
  catalog_id uuid not null,
  user_id text not null,
  is_preview boolean not null,
  item_id text not null,
  -- The version that was shown. Null in a lesson that another program showed and marked.
  version_id uuid,
  variant_seed text,
  variant_values jsonb,
  outcome ogive.response_outcome not null,
  -- What was typed or chosen, in the author's option ids. Null if a program sent only a score.
  entered jsonb,
  answered_at timestamptz(3) not null,
  time_spent_ms double precision,
  hints_shown integer not null default 0,
  -- From 0 to 1, before the cost of hints. Null while it waits for a marker, and for what a test leaves unscored.
  mark double precision check (mark between 0 and 1),
  -- Set for open text, which no key can mark.
  needs_marker boolean not null default false,
  -- Who last gave it a mark by hand, and when it was last marked by hand or regraded.
  marked_by uuid,
  marked_at timestamptz(3),
  comment text,
  -- Rises with each new mark or comment, so that a marker replaces only what they have seen.
  revision integer not null default 0,
  -- Oldest first: each `mark` that it had `until` a time, and in a test the attempt's `result` until then.
  earlier_marks jsonb,
  -- The question with its corrected key, once the answer has been regraded.
  corrected jsonb,
  -- In a test: the estimates after it, and the part of the design that chose it.
  step jsonb,
  check ((enrolment_id is null) <> (attempt_id is null) and (attempt_id is null) = (position is null))
);
alter table ogive.responses enable row level security;

-- In sixteen parts, by the first digit of an id, so that a large install can say how far it has come.
do $$
declare
  total bigint := (select count(*) from ogive.events where type <> 'view_theory')
    + (select coalesce(sum(jsonb_array_length(state->'answers')), 0) from ogive.attempts);
  digit text;
  lowest uuid;
  highest uuid;
  part integer := 0;
begin
  foreach digit in array string_to_array('0123456789abcdef', null) loop
    if total >= 10000 then
      raise notice 'Moving % answers to their new table: % %%', total, 100 * part / 16 using errcode = 'OG001';
    end if;
    part := part + 1;
    lowest := digit || repeat('0', 31);
    highest := digit || repeat('f', 31);

    insert into ogive.responses (attempt_id, position, catalog_id, user_id, is_preview, item_id, version_id, outcome,
      entered, answered_at, time_spent_ms, mark, needs_marker, comment, earlier_marks, corrected, step)
    select a.id, place - 1, e.catalog_id, e.user_id, e.is_preview, given->>'itemId', a.version_id,
      -- Only a program sends a score with no response, and it knows its learners by id alone.
      case when entry->'timedOut' = 'true' then 'timed_out'
        when entry ? 'response' or (given->>'score')::float8 > 0 or (e.person_id is null and given->'score' <> 'null')
        then 'answered' else 'skipped' end::ogive.response_outcome,
      entry->'response', coalesce(to_timestamp((entry->>'endedAt')::float8 / 1000), a.started_at),
      (entry->>'endedAt')::float8 - (entry->>'shownAt')::float8, (given->>'score')::float8,
      coalesce(jsonb_typeof(entry->'response') = 'string' and (given->'score' = 'null' or entry ? 'comment'), false),
      entry->>'comment',
      (select jsonb_agg(jsonb_build_object('mark', r->'score', 'until', r->'until', 'result', r->'result') order by n)
       from jsonb_array_elements(regrades) with ordinality as earlier (r, n) where (r->>'at')::int = place - 1),
      entry->'corrected', given - 'itemId' - 'score'
    from ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id,
      lateral (select a.sitting->'regrades' as regrades offset 0) once,
      rows from (jsonb_array_elements(a.state->'answers'), jsonb_array_elements(a.sitting->'entries'))
        with ordinality as x (given, entry, place)
    where a.id between lowest and highest and given is not null;

    insert into ogive.responses (enrolment_id, catalog_id, user_id, is_preview, item_id, version_id, outcome, entered,
      answered_at, time_spent_ms, hints_shown, mark, needs_marker, comment, earlier_marks)
    select e.id, e.catalog_id, e.user_id, e.is_preview, v.item_id, (answer->>'versionId')::uuid,
      case when v.type = 'skip' then 'skipped' else 'answered' end::ogive.response_outcome, answer->'response',
      v.at, v.time_spent_ms, coalesce((answer->>'hintsShown')::int, 0), coalesce((answer->>'mark')::float8, v.score),
      coalesce(answer ? 'response' and (v.score is null or answer ? 'comment'), false), answer->>'comment', answer->'earlier'
    from ogive.events v join ogive.enrolments e on e.id = v.enrolment_id
    where v.enrolment_id between lowest and highest and v.type <> 'view_theory';
  end loop;

  if total >= 10000 then
    raise notice 'Indexing % answers', total using errcode = 'OG001';
  end if;
end $$;

-- An event that only repeats a test's answer for the learner model is not a second answer.
analyze ogive.responses;
delete from ogive.responses lesson using ogive.responses test
where lesson.enrolment_id is not null and lesson.version_id is null and test.attempt_id is not null
  and (test.catalog_id, test.user_id, test.is_preview, test.item_id, test.answered_at)
    = (lesson.catalog_id, lesson.user_id, lesson.is_preview, lesson.item_id, lesson.answered_at);

alter table ogive.responses
  add primary key (id),
  add foreign key (enrolment_id) references ogive.enrolments on delete cascade,
  add foreign key (attempt_id) references ogive.attempts on delete cascade,
  add foreign key (version_id) references ogive.catalog_versions on delete cascade,
  add foreign key (marked_by) references ogive.people on delete set null;
-- A lesson's answer has the key of its event.
create unique index on ogive.responses (enrolment_id, answered_at, item_id) where enrolment_id is not null;
create unique index on ogive.responses (attempt_id, position) where attempt_id is not null;
create index on ogive.responses (catalog_id, user_id, answered_at);
create index on ogive.responses (catalog_id) where needs_marker;
create index on ogive.responses (marked_by) where marked_by is not null;

alter table ogive.events drop column answer;

-- `state` is the engine's attempt without its answers. `progress` is what is on the screen, and since when.
alter table ogive.attempts rename column sitting to progress;
update ogive.attempts set state = state - 'answers', progress = progress - 'entries' - 'regrades';
