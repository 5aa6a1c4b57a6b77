import fc from "fast-check";
import { expect, test } from "vitest";
import { entriesOf, initialSheet, nextSendAt, nextSheet } from "@/components/testing/sheet/sheet-state";
import { mergeEntries } from "@/lib/catalog/tests/answer-sheet";

const LENGTH = 3;
const blank = (length = LENGTH) => Array.from({ length }, () => ({}));
const after = (state, ...events) => events.reduce(nextSheet, state);
const open = (length = LENGTH) => after(initialSheet({ entries: blank(length), now: 0 }), { type: "arrived", at: 0 });
const typed = (position, response, at) => [
  { type: "moved", position },
  { type: "answered", response, at, spentMs: 0 },
];
const responses = (entries) => entries.map(({ answer }) => answer?.response);
const failed = (at) => ({ type: "failed", at, failure: { status: 0 } });

function receive(entries, { changes }) {
  for (const change of changes) entries[change.position] = mergeEntries(entries[change.position], change);
}

test("through lost replies, late requests, reloads and two tabs with wrong clocks, the last change to each answer stands", () => {
  const event = fc.record({
    tab: fc.nat(1),
    position: fc.nat(LENGTH - 1),
    kind: fc.constantFrom("type", "type", "save", "loseReply", "holdRequest", "deliverHeld", "reload"),
  });
  fc.assert(
    fc.property(
      fc.array(event, { maxLength: 40, size: "max" }),
      fc.integer({ min: -1e9, max: 1e9 }),
      (events, skew) => {
        const server = blank();
        const expected = responses(blank());
        const held = [];
        let now = 0;
        const clockOf = (tab) => now + tab * skew;
        const status = () => structuredClone({ entries: server, now });
        const load = (tab, stored) => after(initialSheet(status()), { type: "arrived", at: clockOf(tab), stored });
        const tabs = [load(0), load(1)];
        function send(tab, kind) {
          const sending = nextSheet(tabs[tab], { type: "due" });
          if (kind === "holdRequest") held.push(sending.request);
          else receive(server, sending.request);
          const replied = { type: "replied", at: clockOf(tab), reply: { sheet: status(), late: 0 } };
          tabs[tab] = nextSheet(sending, kind === "save" ? replied : failed(clockOf(tab)));
        }

        for (const { tab, position, kind } of events) {
          now += 10;
          const { unsaved, clockOffset } = tabs[tab];
          if (kind === "type") {
            expected[position] = `at ${now}`;
            tabs[tab] = after(tabs[tab], ...typed(position, expected[position], clockOf(tab)));
          } else if (kind === "reload") tabs[tab] = load(tab, { unsaved, clockOffset, position });
          else if (kind === "deliverHeld") receive(server, held.shift() ?? { changes: [] });
          else send(tab, kind);
        }
        for (const tab of [0, 1, 0]) send(tab, "save");
        for (const request of held) receive(server, request);

        expect(responses(server)).toEqual(expected);
        for (const state of tabs) expect([responses(entriesOf(state)), state.unsaved]).toEqual([expected, []]);
      },
    ),
  );
});

test("a sheet is handed in only with the last of its changes, and takes no more meanwhile", () => {
  const changes = blank(10).flatMap((_, position) => typed(position, "a", 1));
  const first = after(open(10), ...changes, { type: "handedIn" }, ...typed(0, "b", 2), { type: "due" });
  const server = blank(10);
  receive(server, first.request);
  const second = after(
    first,
    { type: "replied", at: 3, reply: { sheet: { entries: server, now: 3 } } },
    { type: "due" },
  );
  receive(server, second.request);
  expect([first.request.isHandIn, second.request.isHandIn]).toEqual([false, true]);
  expect(responses(server)).toEqual(Array(10).fill("a"));
});

test("answers that the end overtook are counted, so that the learner is told", () => {
  const sending = after(open(), ...typed(0, "a", 1), ...typed(1, "b", 1), { type: "due" });
  const ended = (late, ...more) =>
    after(sending, ...more, { type: "replied", at: 3, reply: { result: {}, late } }).ended;
  expect(ended(0).late).toBe(0);
  expect(ended(1, ...typed(2, "c", 2)).late).toBe(2);
  expect(ended(0, ...typed(0, "ab", 2)).late).toBe(1);
});

test("a problem is shown only for the answer that the server read, and pasted rubbish cannot block a save", () => {
  const entries = [{ answer: { response: "x", stamp: 1 }, problem: { code: "not_a_number" } }];
  const state = after(initialSheet({ entries, now: 5 }), { type: "arrived", at: 5 });
  expect(entriesOf(nextSheet(state, { type: "flagged", isOn: true, at: 6 }))[0].problem).toBeDefined();
  const [changed] = entriesOf(after(state, ...typed(0, "4\0\ud800", 6)));
  expect([changed.answer.response, changed.problem]).toEqual(["4\uFFFD", undefined]);
});

test("a change goes at once, a quiet page now and then, and a failed request again within seconds", () => {
  const heard = after(
    open(),
    { type: "due" },
    { type: "replied", at: 0, reply: { sheet: { entries: blank(), now: 0 } } },
  );
  expect(nextSendAt(heard, 10_000, 0)).toBe(10_000);
  expect(nextSendAt(after(heard, ...typed(0, "a", 2000)), 10_000, 0)).toBeLessThan(2000);
  expect(nextSendAt(after(heard, ...Array(20).fill(failed(0))), 10_000, 0.5)).toBe(4000);
});
