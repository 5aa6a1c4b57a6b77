import { child, elements, textAt, textOf, type XmlElement } from "../../xml";
import { pictureMissing, placeOn, sizeOf } from "../pictures";
import { filled, unfit, type Body, type Reading } from "../question";
import { fromBase64 } from "../text/find-image";

/** In pixels. Moodle gives a zone's top left corner, and makes it as large as its labels. */
const LABEL_SIZE = { width: 60, height: 30 };

const bytesIn = (parent: XmlElement) => {
  const file = child(parent, "file");
  return file && fromBase64(textOf(file));
};

/** Moodle's `ddimageortext`: each drop zone becomes a place to label. */
export function dragOntoImage({ node, reading }: { node: XmlElement; reading: Reading }): Body {
  const imageOf = (bytes: Uint8Array | undefined, description: string) => {
    const alt = description.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
    return reading.markdown(`<img src="picture" alt="${alt}">`, "html", () => bytes);
  };
  const background = bytesIn(node);
  const size = sizeOf(background) ?? pictureMissing();
  const drags = elements(node, "drag").map((drag) => {
    const bytes = bytesIn(drag);
    const words = textAt(drag, "text");
    return {
      number: textAt(drag, "no"),
      group: textAt(drag, "draggroup"),
      label: bytes ? imageOf(bytes, words) : reading.markdown(words, "auto"),
      size: sizeOf(bytes) ?? LABEL_SIZE,
    };
  });
  if (new Set(drags.map(({ group }) => group)).size > 1)
    reading.warn("every label is offered for every place, whatever its group");
  const places = elements(node, "drop").map((drop) => {
    const drag =
      drags.find(({ number }) => number === textAt(drop, "choice")) ?? unfit("one of its drop zones has no label");
    const x = Number(textAt(drop, "xleft")) + drag.size.width / 2;
    const y = Number(textAt(drop, "ytop")) + drag.size.height / 2;
    return {
      ...placeOn(size, { x, y }),
      label: drag.label,
      description: filled(reading.markdown(textAt(drop, "text"), "plain")),
    };
  });
  const spare = drags
    .map(({ label }) => label)
    .filter((label) => label && !places.some((place) => place.label === label));
  return { type: "picture", image: imageOf(background, ""), places, distractors: filled([...new Set(spare)]) };
}
