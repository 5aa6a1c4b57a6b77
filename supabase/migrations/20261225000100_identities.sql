-- The ways in which a person is known. `issuer` is who vouches for it: 'built-in' for Ogive's own passwords, 'supabase',
-- or 'guest' for the hash of a cookie. Someone with no identity but a guest's is a guest.
create table ogive.identities (
  issuer text not null,
  subject text not null,
  person_id uuid not null references ogive.people on delete cascade,
  created_at timestamptz(3) not null default now(),
  primary key (issuer, subject)
);
create index on ogive.identities (person_id);
alter table ogive.identities enable row level security;

insert into ogive.identities (issuer, subject, person_id, created_at)
select split_part(subject, ':', 1), substr(subject, strpos(subject, ':') + 1), id, created_at
from ogive.people where subject is not null
union all
select 'guest', guest_token_hash, id, created_at from ogive.people where guest_token_hash is not null;

alter table ogive.people drop column subject, drop column guest_token_hash;
