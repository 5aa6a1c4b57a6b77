import { expect, test } from "vitest";
import { questionType } from "@/lib/catalog/questions";
import { arrange } from "@/lib/catalog/questions/arrange";

function shown(ids) {
  const content = {
    type: "single_choice",
    prompt: "?",
    key: ids[1],
    options: ids.map((id, at) => ({ id, text: `${at}` })),
  };
  return arrange(questionType(content).form(content), "seed");
}

test("ids that could tell the key are not shown, though the options keep their order", () => {
  const { form, toAuthored, toShown } = shown(["wrong1", "correct"]);
  expect(form.options).toEqual([
    { id: "place-1", text: "0" },
    { id: "place-2", text: "1" },
  ]);
  expect([toAuthored(["place-2"]), toAuthored(["correct"]), toShown(["wrong1"])]).toEqual([
    ["correct"],
    ["correct"],
    ["place-1"],
  ]);
});

test("letters are shown as they are", () => {
  expect(shown(["a", "b"]).form.options.map(({ id }) => id)).toEqual(["a", "b"]);
});
