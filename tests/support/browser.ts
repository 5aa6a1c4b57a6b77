export const cookieHeader = (cookies) =>
  cookies.map(({ name, value }) => `${name}=${encodeURIComponent(value)}`).join("; ");

/** Posts to one of the pages' own routes, as a page of that server would for whoever has these cookies. */
export async function postAs(cookies, url, body) {
  const headers = { cookie: cookieHeader(cookies), origin: new URL(url).origin };
  const response = await fetch(url, {
    method: "POST",
    headers,
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(20_000),
  });
  return { status: response.status, ...(await response.json()) };
}
