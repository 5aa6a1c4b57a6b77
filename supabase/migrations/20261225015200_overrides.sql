-- The answers that earn full marks in a test whatever the key says: each an item's id and a hash of the answer.
alter table ogive.test_regradings add column accepted text[] not null default '{}';

-- Set while `mark` is not the key's, because a teacher gave it by hand or accepted the answer for everyone. It holds the key's.
alter table ogive.responses add column override jsonb;
