/** A client of the Learn API or the Web Actions API. */
export function learnApiClient(url, api = "learnapi") {
  async function call(
    path,
    token = undefined,
    { body = undefined, headers = {}, method = body ? "POST" : "GET" } = {},
  ) {
    const response = await fetch(path.startsWith("http") ? path : `${url}/${api}${path}`, {
      method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
  }
  return {
    call,
    /** The token that `auth` gives for this one. */
    auth: async (token = undefined) => Object.values((await call("/auth", token)).body)[1],
    state: async (token, query = "") => (await call(`/state${query}`, token)).body.state,
    items: async (token = undefined) => (await call("/items", token)).body.items,
    join: (token, ...items) => call("/join", token, { body: { learnapi: "1.0.0-rfc-1", items } }),
  };
}
