import { once } from "node:events";
import { Agent, createServer, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { requestContext } from "@/lib/request-context";
import { front } from "@/lib/server/front";
import { useServer } from "../support/database";
import { root } from "../support/folders";
import { API_KEY } from "../support/server";

const context = useServer();
const MEGABYTE = 1024 * 1024;
const BOUNDARY = "boundary";

/** Sends each request on the same connection, as a browser or a proxy does. */
function oneConnection() {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const sockets = new Set();
  return (path, { body = undefined, headers = {}, isChunked = false } = {}) =>
    new Promise((resolve, reject) => {
      const framing = isChunked ? { "transfer-encoding": "chunked" } : {};
      const options = { agent, method: body === undefined ? "GET" : "POST", headers: { ...headers, ...framing } };
      const sent = request(context.url + path, options, async (reply) => {
        const text = Buffer.concat(await reply.toArray()).toString();
        resolve({ status: reply.statusCode, text, connections: sockets.size });
      });
      sent.on("socket", (socket) => sockets.add(socket));
      sent.on("error", reject).end(body);
    });
}

/** The sign-in form as a browser without script would send it. */
async function signInForm(password) {
  const page = await (await fetch(`${context.url}/sign-in`)).text();
  const hidden = [...page.matchAll(/<input type="hidden" name="([^"]+)"(?: value="([^"]*)")?/g)];
  const fields = hidden.map(([, name, value = ""]) => [name, value.replaceAll("&quot;", '"')]);
  const parts = [...fields, ["email", "nobody@example.org"], ["password", password], ["unused", "PADDING"]].map(
    ([name, value]) => `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`,
  );
  return {
    body: `${parts.join("")}--${BOUNDARY}--\r\n`,
    headers: { origin: context.url, "content-type": `multipart/form-data; boundary=${BOUNDARY}` },
  };
}

describe.each([
  ["of known length", false],
  ["in chunks", true],
])("a body %s", (_, isChunked) => {
  test("that is too large for a form gets 413 with the limit, and its connection serves on", async () => {
    const send = oneConnection();
    const form = await signInForm("x".repeat(5 * MEGABYTE));
    const refused = await send("/sign-in", { ...form, isChunked });
    expect(refused.status).toBe(413);
    expect(JSON.parse(refused.text).error).toMatchObject({ code: "too_large", reason: "form_too_large" });

    const shown = await send("/sign-in", { ...form, headers: { ...form.headers, accept: "text/html" }, isChunked });
    expect(shown).toMatchObject({ status: 413, text: expect.stringMatching(/^The form is larger than 1 MB/) });
    expect(await send("/api/ping")).toMatchObject({ status: 204, connections: 1 });
  });

  test("that fills a form to its limit reaches the action, and one byte more does not", async () => {
    const send = oneConnection();
    const form = await signInForm("a wrong password");
    const around = form.body.split("PADDING");
    const padded = (bytes) => ({ ...form, body: around.join("x".repeat(bytes - around.join("").length)), isChunked });
    for (const bytes of [2000, MEGABYTE]) {
      const { status, text } = await send("/sign-in", padded(bytes));
      expect(status).toBe(200);
      expect(text).toMatch(/role="alert".*password/is);
    }
    expect((await send("/sign-in", padded(MEGABYTE + 1))).status).toBe(413);
  });

  test("that is empty is answered", async () => {
    const send = oneConnection();
    expect((await send("/sign-in", { body: "", isChunked })).status).toBeLessThan(500);
    expect(await send("/api/ping")).toMatchObject({ status: 204, connections: 1 });
  });

  test.each([
    ["/learnapi/join", {}, 401],
    ["/v2/user-status", { "x-api-key": "wrong" }, 401],
    ["/v2/user-status", { "x-api-key": API_KEY }, 413],
    ["/api/ping", {}, 405],
  ])("that %s leaves unread does not hold up the next request", async (path, headers, status) => {
    const send = oneConnection();
    expect((await send(path, { body: " ".repeat(20 * MEGABYTE), headers, isChunked })).status).toBe(status);
    expect(await send("/api/ping")).toMatchObject({ status: 204, connections: 1 });
  });
});

test("a form that comes in pieces reaches its page whole, and with its sender's address for the rate limits", async () => {
  async function routes(incoming, outgoing) {
    const address = requestContext().getStore()?.address;
    outgoing.end(`${address} sent ${Buffer.concat(await incoming.toArray())}`);
  }
  const server = createServer(front({ packageRoot: root, isDev: true, isDatabaseUp: () => true, routes }));
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");

  const sent = request(`http://127.0.0.1:${server.address().port}/sign-in`, { method: "POST", agent: false });
  for (const piece of ["a=1", "&b=2"]) {
    sent.write(piece);
    await sleep(20);
  }
  const [reply] = await once(sent.end(), "response");
  expect(Buffer.concat(await reply.toArray()).toString()).toBe("127.0.0.1 sent a=1&b=2");
});

test("the empty route beside the answer routes skips Next's router, as they do", async () => {
  const isByNext = async (path, init) => (await fetch(context.url + path, init)).headers.get("vary")?.includes("rsc");
  expect((await fetch(`${context.url}/api/ping/direct`)).status).toBe(204);
  expect(await isByNext("/api/ping")).toBe(true);
  expect(await isByNext("/api/ping/direct")).toBeFalsy();
  expect(await isByNext("/v2/adaptive-engine", { method: "POST", body: "{}" })).toBeFalsy();
});
