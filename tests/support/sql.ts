import pg from "pg";

/** The rows of the last statement, on a connection of its own. */
export async function sql(connectionString, text, values = []) {
  // With none, pg would try whatever server is on its default port.
  if (!connectionString) throw new Error("No database was named");
  const client = new pg.Client({ connectionString });
  await client.connect();
  try {
    return [await client.query(text, values)].flat().at(-1).rows;
  } finally {
    await client.end();
  }
}

/** A digest of each table's rows, but for counts of tries and the times at which things were last used. */
export async function tableDigests(connectionString) {
  const tables = await sql(
    connectionString,
    "select tablename as name from pg_tables where schemaname = 'ogive' and tablename <> 'rate_limits' order by 1",
  );
  const digestOf = ({ name }) => `select '${name}' as name, md5(string_agg(row, '' order by row collate "C"))
    from (select (to_jsonb(t) - 'last_used_at')::text as row from ogive.${name} t) rows`;
  return (await sql(connectionString, `set timezone = 'UTC'; ${tables.map(digestOf).join(" union all ")}`)).sort(
    (a, b) => a.name.localeCompare(b.name),
  );
}
