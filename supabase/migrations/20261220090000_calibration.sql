-- How a catalog's items are calibrated, and the calibration that it last published.
create table ogive.calibration_plans (
  catalog_id uuid primary key references ogive.catalogs on delete cascade,
  plan jsonb not null default '{}',
  published jsonb
);
alter table ogive.calibration_plans enable row level security;
