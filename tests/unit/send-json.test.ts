import { createServer } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { isOutage, sendJson } from "@/components/ui/send-json";

/** Answers with the status in its path and the body that it was sent. */
const server = createServer((request, response) => request.pipe(response.writeHead(Number(request.url.slice(1)))));
const answeredWith = (status, body) => sendJson(`http://127.0.0.1:${server.address().port}/${status}`, body);

beforeAll(() => new Promise((resolve) => server.listen(0, "127.0.0.1", resolve)));
afterAll(() => new Promise((resolve) => server.close(resolve)));

const foreignBodies = [
  "",
  "<h1>No</h1>",
  "null",
  "[]",
  '{"message":"No"}',
  '{"error":"No"}',
  '{"error":null}',
  '{"error":{"code":502,"message":"No"}}',
];

test.each(foreignBodies)("a gateway's 5xx is an outage and its 4xx is not, with the body %j", async (body) => {
  for (const status of [400, 403, 413, 500, 502, 504]) {
    const { failure } = await answeredWith(status, body);
    expect(failure).toMatchObject({ status, networkFault: status < 500 ? "refused" : "unreachable" });
    expect(isOutage(failure)).toBe(status >= 500);
  }
});

test.each([
  [401, false],
  [500, false],
  [503, true],
])("Ogive's own %i keeps its words", async (status, isPassing) => {
  const { failure } = await answeredWith(status, JSON.stringify({ error: { status, code: "any", message: "Words." } }));
  expect(failure).toEqual({ status, message: "Words." });
  expect(isOutage(failure)).toBe(isPassing);
});

test("a success that is not JSON, such as a hotel's sign-in page, is an outage", async () => {
  expect(isOutage((await answeredWith(200, "<h1>Welcome</h1>")).failure)).toBe(true);
  expect(await answeredWith(200, '{"a":1}')).toEqual({ reply: { a: 1 } });
});
