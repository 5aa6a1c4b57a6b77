import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { delayBefore, draftOf, initialState, isBusy, nextState, savedOf } from "@/components/player/player-state";

const item = (step, more = {}) => ({ kind: "item", step, ...more });
const feedback = { mark: 1, solution: "7" };
const outage = { status: 0, networkFault: "unreachable", message: "" };

const tap = (action) => ({ type: "acted", action, isTap: true });
const key = (action) => ({ type: "acted", action });
const answer = (step, response = "7") => ({ type: "answer", step, response });
const enter = (response) => ({ type: "entered", response });
const reply = (body) => (state) => ({ type: "replied", request: state.request, reply: body });
const fail = (failure) => (state) => ({ type: "failed", request: state.request, failure });
const tapContinue = { type: "continued", isTap: true };

const after = (start, ...events) =>
  events.reduce((state, event) => nextState(state, typeof event === "function" ? event(state) : event), start);
const arrive = (screen, saved) => after(initialState(screen), { type: "arrived", saved });
const open = (screen) => after(arrive(screen), reply({ screen }));
const reload = (state, screen) => arrive(screen, JSON.parse(JSON.stringify(savedOf(state) ?? null)) ?? undefined);

describe("a double tap", () => {
  test("on Check leaves a lesson's feedback on the screen until a later tap", () => {
    const shown = after(open(item(1)), tap(answer(1)), reply({ screen: item(2), feedback }), tapContinue);
    expect(shown).toMatchObject({ screen: item(1), answered: { feedback } });
    expect(after(shown, { type: "settled" }, tapContinue)).toMatchObject({ screen: item(2), answered: undefined });
  });

  test("on Check leaves a test's feedback on the screen until a later tap", () => {
    const shown = after(open(item(1)), tap(answer(1)), reply({ screen: item(1, { feedback }) }), tapContinue);
    expect(shown.request).toBeUndefined();
    expect(after(shown, { type: "settled" }, tapContinue).request.action).toEqual({ type: "read", step: 1 });
  });

  test("on Skip skips one item, whether the reply comes before or after the second tap", () => {
    const sent = after(open(item(1)), tap({ type: "skip", step: 1 }));
    expect(after(sent, tap({ type: "skip", step: 1 })).request).toBe(sent.request);
    expect(after(sent, reply({ screen: item(2) }), tap({ type: "skip", step: 2 })).request).toBeUndefined();
  });

  test("on Continue does not pass the card that follows", () => {
    const shown = after(open(item(1)), key(answer(1)), reply({ screen: item(2), feedback }));
    expect(after(shown, tapContinue, tap({ type: "read", step: 2 })).request).toBeUndefined();
  });

  test("is not what a key, the bell or a tap after a new entry is", () => {
    const settling = after(open(item(1)), tap({ type: "skip", step: 1 }), reply({ screen: item(2) }));
    expect(after(settling, key(answer(2))).request.action).toEqual(answer(2));
    expect(after(settling, enter("7"), tap(answer(2))).request.action).toEqual(answer(2));
  });
});

describe("a request", () => {
  test.each([outage, { status: 502, networkFault: "unreachable" }, { status: 503 }])(
    "is sent again after %j",
    (failure) => {
      const waiting = after(open(item(1)), enter("7"), tap(answer(1)), fail(failure), fail(failure), enter("8"));
      expect(waiting).toMatchObject({ request: { action: answer(1), failedTries: 2 }, failure });
      expect(draftOf(waiting)).toBe("7");
      expect(after(waiting, reply({ screen: item(2), feedback })).failure).toBeUndefined();
    },
  );

  test.each([{ status: 403, networkFault: "refused" }, { status: 401 }, { status: 500 }])(
    "is given up after %j, and the answer can be changed",
    (failure) => {
      const refused = after(open(item(1)), enter("7"), tap(answer(1)), fail(failure));
      expect(refused).toMatchObject({ request: undefined, failure });
      expect([draftOf(refused), draftOf(after(refused, enter("8")))]).toEqual(["7", "8"]);
    },
  );

  test("waits twice as long after each failure, up to four seconds", () => {
    expect([0, 1, 2, 3, 4, 5, 5000].map((failedTries) => delayBefore({ failedTries }, 0.5))).toEqual([
      0, 500, 1000, 2000, 4000, 4000, 4000,
    ]);
  });

  test("for a hint is overtaken by an answer, and its late reply changes nothing", () => {
    const hinting = after(open(item(1)), tap({ type: "hint", step: 1, count: 1 }));
    const answering = after(hinting, key(answer(1)));
    expect(answering.request.action).toEqual(answer(1));
    expect(after(answering, reply({ screen: item(1) })(hinting))).toBe(answering);
  });

  test("that is turned back keeps the entry and has the reason's code", () => {
    const state = after(open(item(1)), tap(answer(1, "lots")), reply({ screen: item(1), code: "not_a_number" }));
    expect([state.turnedBack.code, draftOf(state), savedOf(state).sentFrom]).toEqual([
      "not_a_number",
      "lots",
      undefined,
    ]);
  });
});

describe("after a reload", () => {
  test("an entry that was not handed in is back, and is not sent", () => {
    const state = reload(after(open(item(1)), enter("an essay")), item(1));
    expect([draftOf(state), state.request.action.type, isBusy(state)]).toEqual(["an essay", "look", false]);
  });

  test("an answer that was handed in is sent", () => {
    const state = reload(after(open(item(1)), tap(answer(1)), fail(outage)), item(1));
    expect([draftOf(state), state.request.action]).toEqual(["7", answer(1)]);
  });

  test.each([item(2), { kind: "summary" }])("feedback is back with its question, before %j", (next) => {
    const shown = after(open(item(1)), tap(answer(1)), reply({ screen: next, feedback }));
    const again = after(reload(shown, next), reply({ screen: next, feedback }));
    expect(again).toMatchObject({ screen: item(1), answered: { feedback, next } });
    expect(savedOf(again)).toEqual(savedOf(shown));
    expect(savedOf(after(again, tapContinue))).toBeUndefined();
  });

  test("nothing is sent if another device has gone further", () => {
    const state = reload(after(open(item(1)), tap(answer(1))), item(3));
    expect([draftOf(state), state.request.action.type]).toEqual([undefined, "look"]);
  });

  test("an old page from the Back button catches up, and finds its entry", () => {
    const old = reload(after(open(item(5)), enter("7")), item(1));
    expect([draftOf(old), draftOf(after(old, reply({ screen: item(5) })))]).toEqual([undefined, "7"]);
  });
});

test("through any outages, lost replies, reloads and double taps, each answer is recorded as given and its feedback is seen", () => {
  const mishap = fc.constantFrom(
    "deliver",
    "deliver",
    "lose request",
    "lose reply",
    "reload",
    "double tap",
    "wait and tap",
  );
  fc.assert(
    fc.property(fc.array(mishap, { maxLength: 60, size: "max" }), (mishaps) => {
      const recorded = [];
      const handedIn = new Set();
      const seen = new Set();
      const serverScreen = () => item(recorded.length + 1);
      function serve({ type, step, response }) {
        if (type === "answer" && step === recorded.length + 1) recorded.push(response);
        const isAnswered = type === "answer" && step === recorded.length;
        return { screen: serverScreen(), feedback: isAnswered ? { response: recorded[step - 1] } : undefined };
      }
      let state = open(item(1));
      const tapButton = () =>
        after(state, state.answered ? tapContinue : tap(answer(state.screen.step, `answer ${state.screen.step}`)));

      for (const happening of [...mishaps, "deliver"]) {
        const { request } = state;
        if (happening === "reload") state = reload(state, serverScreen());
        if (happening === "double tap" && state.isSettling) state = tapButton();
        if (happening === "wait and tap") {
          if (state.answered) seen.add(state.screen.step);
          state = after(state, { type: "settled" });
          state = tapButton();
        }
        if (request && happening === "lose reply") serve(request.action);
        if (request && happening.startsWith("lose")) state = after(state, fail(outage));
        if (request && happening === "deliver") state = after(state, reply(serve(request.action)));
        if (state.request?.action.type === "answer") handedIn.add(state.request.action.step);
      }
      if (state.answered) seen.add(state.screen.step);
      expect(recorded).toEqual([...handedIn].map((step) => `answer ${step}`));
      expect([...seen]).toEqual([...handedIn]);
    }),
  );
});
