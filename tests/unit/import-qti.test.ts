import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { converted, keyOf, only, reasons, scoreOf } from "../support/imports";

describe("QTI 1.2", () => {
  const words = (text) => `<material><mattext>${text}</mattext></material>`;
  const labels = (...texts) =>
    texts.map((text) => `<response_label ident="${text}">${words(text)}</response_label>`).join("");
  const choice = (cardinality, id = "R", caption = "") =>
    `<response_lid ident="${id}" rcardinality="${cardinality}">${caption && words(caption)}<render_choice>${labels("x", "y", "z")}</render_choice></response_lid>`;
  const typed = (id, type = "String") =>
    `<response_str ident="${id}"><render_fib fibtype="${type}"><response_label ident="L"/></render_fib></response_str>`;
  const is = (value, name = "varequal", id = "R") => `<${name} respident="${id}">${value}</${name}>`;
  const rule = (tests, points, action = "Set") =>
    `<respcondition><conditionvar>${tests}</conditionvar><setvar action="${action}">${points}</setvar></respcondition>`;
  const item = (shown, ...rules) =>
    `<questestinterop><item ident="i" title="Name"><presentation>${words("Stem")}${shown}</presentation><resprocessing>${rules.join("")}</resprocessing></item></questestinterop>`;

  test.each([
    ["negative marks", item(choice("Single"), rule(is("x"), -1), rule(is("y"), 3), rule("<other/>", -1)), "y"],
    ["only what is wrong named", item(choice("Single"), rule(`<not>${is("x")}${is("y")}</not>`, 1)), "z"],
    ["an order", item(choice("Ordered"), rule(is("z") + is("x") + is("y"), 1)), "z + x + y"],
    [
      "rows that share their matches",
      item(
        choice("Single", "R", "one") + choice("Single", "S", "two"),
        rule(is("z"), 1, "Add"),
        rule(is("x", "varequal", "S"), 1, "Add"),
      ),
      "one=z + two=x",
    ],
    [
      "two blanks that count together",
      item(typed("R") + words("and") + typed("S"), rule(is("salt") + is("pepper", "varequal", "S"), 1)),
      "salt ; pepper",
    ],
    ["a text to be contained", item(typed("R"), rule(is("cell", "varsubstring"), 1)), "*cell*"],
  ])("finds the key under %s", (_, xml, key) => {
    expect(keyOf(only(xml))).toBe(key);
  });

  test("keeps all-or-nothing marking, and the credit of a wide range round a narrow one", () => {
    const several = only(item(choice("Multiple"), rule(`<and>${is("x")}<not>${is("y")}</not>${is("z")}</and>`, 1)));
    expect([scoreOf(several, "x", "z"), scoreOf(several, "x")]).toEqual([1, 0]);
    const range = (low, high) => is(low, "vargte") + is(high, "varlte");
    const number = only(item(typed("R", "Decimal"), rule(range(9, 11), 4), rule(range(5, 15), 1)));
    expect(["10.5", "14", "16"].map((answer) => scoreOf(number, answer))).toEqual([1, 0.25, 0]);
  });

  test.each([
    [item(choice("Single")), "no right answer can be told"],
    [item(typed("R", "Decimal"), rule(is(5, "vargte"), 1)), "above or below a bound"],
    [item('<response_xy ident="R"><render_hotspot/></response_xy>'), "pointing at a picture"],
  ])("reports what has no key that Ogive can hold %#", (xml, reason) => {
    expect(reasons(xml)).toEqual([expect.stringContaining(reason)]);
  });
});

describe("QTI 2", () => {
  const declared = (cardinality, type, ...values) =>
    `<responseDeclaration identifier="R" cardinality="${cardinality}" baseType="${type}"><correctResponse>${values.map((value) => `<value>${value}</value>`).join("")}</correctResponse></responseDeclaration>`;
  const each = (name, ...ids) => ids.map((id) => `<${name} identifier="${id}">${id}</${name}>`).join("");
  const interaction = (name, inner = "", more = "") =>
    `<${name}Interaction responseIdentifier="R" ${more}>${inner}</${name}Interaction>`;
  const item = (declaration, body, rules = "", id = "i") =>
    `<assessmentItem identifier="${id}" title="Name">${declaration}<itemBody><p>Stem</p>${body}</itemBody><responseProcessing>${rules}</responseProcessing></assessmentItem>`;
  const scoreIf = (holds) =>
    `<responseCondition><responseIf>${holds}<setOutcomeValue identifier="SCORE"><baseValue>1</baseValue></setOutcomeValue></responseIf></responseCondition>`;
  const sets = (...lists) =>
    lists.map((ids) => `<simpleMatchSet>${each("simpleAssociableChoice", ...ids)}</simpleMatchSet>`).join("");
  const choice = interaction("choice", each("simpleChoice", "x", "y"));

  test.each([
    [
      "hot text",
      item(declared("single", "identifier", "y"), interaction("hottext", `<p>${each("hottext", "x", "y")}</p>`)),
      "y",
    ],
    [
      "a slider",
      item(declared("single", "integer", 16), interaction("slider", "", 'lowerBound="0" upperBound="100"')),
      "16",
    ],
    [
      "groups",
      item(declared("multiple", "directedPair", "A x", "A y", "B z"), interaction("match", sets("AB", "xyz"))),
      "x=A + y=A + z=B",
    ],
    [
      "a relative tolerance",
      item(
        declared("single", "float", 50),
        interaction("textEntry"),
        scoreIf(
          '<equal toleranceMode="relative" tolerance="2"><variable identifier="R"/><correct identifier="R"/></equal>',
        ),
      ),
      "50 ± 1",
    ],
    [
      "rules that overrule the declaration",
      item(
        declared("single", "identifier", "x"),
        choice,
        scoreIf('<match><variable identifier="R"/><baseValue>y</baseValue></match>'),
      ),
      "y",
    ],
  ])("finds the key of %s", (_, xml, key) => {
    expect(keyOf(only(xml))).toBe(key);
  });

  test("falls back on the declared key, and says so, where it cannot follow the rules", () => {
    const { contents, warnings } = converted(
      item(declared("single", "identifier", "y"), choice, scoreIf("<customOperator/>")),
    );
    expect([keyOf(contents[0]), warnings]).toEqual([
      "y",
      [expect.stringContaining("marked by the right answer that it declares")],
    ]);
  });

  test("a package gives its test's order and sections, and reports each file that is missing or broken", () => {
    const refs = ["b.xml", "../gone.xml", "a.xml", "broken.xml"]
      .map((href) => `<assessmentItemRef href="items/${href}"/>`)
      .join("");
    const question = (stem) => item(declared("single", "identifier", "x"), `<p>${stem}</p>${choice}`, "", "same");
    const files = {
      "test.xml": `<assessmentTest title="Exam"><assessmentSection title="Part 1">${refs}</assessmentSection></assessmentTest>`,
      "items/a.xml": question("A"),
      "items/b.xml": question("B"),
      "items/broken.xml": "<assessmentItem>\n<p></assessmentItem>",
    };
    const { catalog, contents, problems } = converted(
      zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))),
    );
    expect([catalog.display_name, catalog.topics[0].display_name, ...contents.map(({ prompt }) => prompt)]).toEqual([
      "Exam",
      "Part 1",
      "Stem\n\nB",
      "Stem\n\nA",
    ]);
    expect(problems.map(({ where }) => where)).toEqual(["items/broken.xml, line 2", "test.xml, line 1"]);
  });
});

describe("QTI 2 marking", () => {
  const item = (baseType, declared, body, rules = "") =>
    `<assessmentItem identifier="i"><responseDeclaration identifier="R" baseType="${baseType}">${declared}</responseDeclaration><itemBody>So? ${body}</itemBody><responseProcessing>${rules}</responseProcessing></assessmentItem>`;
  const correct = (...values) =>
    `<correctResponse>${values.map((value) => `<value>${value}</value>`).join("")}</correctResponse>`;
  const mapping = (...keys) =>
    `<mapping>${keys.map((key) => `<mapEntry mapKey="${key}" mappedValue="1" caseSensitive="false"/>`).join("")}</mapping>`;
  const [entry, given, key] = [
    "textEntryInteraction responseIdentifier",
    "variable identifier",
    "correct identifier",
  ].map((start) => `<${start}="R"/>`);
  const number = (value) => `<baseValue baseType="float">${value}</baseValue>`;
  const tenIf = (test) =>
    item(
      "float",
      correct(10),
      entry,
      `<responseCondition><responseIf>${test}<setOutcomeValue identifier="SCORE">${number(1)}</setOutcomeValue></responseIf></responseCondition>`,
    );

  test("an entry that ignores case also covers the declared answer", () => {
    const content = only(item("string", correct("York") + mapping("york"), entry));
    expect(["York", "YORK"].map((text) => scoreOf(content, text))).toEqual([1, 1]);
  });

  test.each([
    [`<equal toleranceMode="absolute" tolerance="0 2">${key}${given}</equal>`, "11 ± 1"],
    [`<equal toleranceMode="absolute" tolerance="0 2">${given}${key}</equal>`, "9 ± 1"],
    [
      `<and><gte>${given}<subtract>${key}${number(2)}</subtract></gte><lte>${given}<sum>${key}${number(2)}</sum></lte></and>`,
      "10 ± 2",
    ],
    [`<equal toleranceMode="absolute" tolerance="{T}">${given}${key}</equal>`, "10"],
  ])("%s accepts %s", (test, expected) => expect(keyOf(only(tenIf(test)))).toBe(expected));

  test("a gap takes every word that its mapping rewards", () => {
    const words = ["x", "y", "z"].map((id) => `<gapText identifier="${id}">${id}</gapText>`).join("");
    const body = `<gapMatchInteraction responseIdentifier="R">${words}<p>A <gap identifier="G"/></p></gapMatchInteraction>`;
    const [blank] = only(item("directedPair", correct("y G") + mapping("x G", "y G"), body)).blanks;
    expect(["x", "y", "z"].map((text) => scoreOf(blank, text))).toEqual([1, 1, 0]);
  });

  test("a file that is listed but not opened is named, as is an archive within", () => {
    const text = strToU8(item("string", correct("York"), entry));
    const manifest = strToU8('<manifest><resource type="imsqti_item_xmlv2p1" href="one.item"/></manifest>');
    const { problems } = converted(zipSync({ "imsmanifest.xml": manifest, "one.item": text }));
    expect(problems).toMatchObject([{ message: expect.stringContaining("one.item") }]);
    expect(converted(zipSync({ "one.xml": text, "two.zip": zipSync({ "two.xml": text }) })).warnings).toEqual([
      expect.stringContaining("left out"),
    ]);
  });
});
