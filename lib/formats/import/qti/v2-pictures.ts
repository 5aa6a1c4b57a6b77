/* The interactions of QTI 2 and 3 with places on a picture. */
import { descendants, elements, type XmlElement } from "../../xml";
import { pictureMissing, placeOn, type Size } from "../pictures";
import { filled, unfit, type BodyOf, type Reading } from "../question";
import { rightValues } from "./v2-rules";
import type { Interaction } from "./v2-slots";

function pictureOf({ node, rich }: Interaction): { image: string; size: Size } {
  const own = { ...node, children: elements(node, "object", "img", "picture") };
  const [element] = descendants(own, "object", "img");
  const size = { width: Number(element?.attributes.width), height: Number(element?.attributes.height) };
  const image = element && rich({ ...node, name: "div", children: [element] });
  return image?.startsWith("![") && size.width > 0 && size.height > 0 ? { image, size } : pictureMissing();
}

function placeOf({ attributes }: XmlElement, size: Size, { markdown }: Reading) {
  const { shape, coords = "", hotspotLabel = "" } = attributes;
  const numbers = coords
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  const [first = NaN, second = NaN, third = NaN, fourth = third] = numbers;
  const description = filled(markdown(hotspotLabel, "plain"));
  if (shape === "circle" || shape === "ellipse")
    return { ...placeOn(size, { x: first, y: second, width: 2 * third, height: 2 * fourth }), description };
  const mean = (axis: number) =>
    numbers.filter((_, at) => at % 2 === axis).reduce((sum, value) => sum + value, 0) / (numbers.length / 2);
  // A polygon is shown by its number alone.
  const box = shape === "rect" ? { width: Math.abs(third - first), height: Math.abs(fourth - second) } : {};
  return { ...placeOn(size, { x: mean(0), y: mean(1), ...box }), description };
}

export function hotspot(interaction: Interaction, reading: Reading): BodyOf<"picture"> {
  const { image, size } = pictureOf(interaction);
  const key = filled(rightValues(interaction.declared)) ?? unfit("it declares no right answer");
  if (key.length > 1 && interaction.declared?.cardinality === "single") unfit("any one of several places is right");
  const places = elements(interaction.node, "hotspotChoice").map((choice) => ({
    ...placeOf(choice, size, reading),
    right: key.includes(choice.attributes.identifier ?? "") || undefined,
  }));
  return { type: "picture", image, places };
}

export function graphicGapMatch(interaction: Interaction, reading: Reading): BodyOf<"picture"> {
  const { image, size } = pictureOf(interaction);
  const pairs = rightValues(interaction.declared).map((pair) => pair.split(" "));
  const labels = elements(interaction.node, "gapText", "gapImg").map((gap) => ({
    id: gap.attributes.identifier ?? "",
    text: interaction.rich(gap),
  }));
  const spots = elements(interaction.node, "associableHotspot");
  const places = spots.flatMap((spot) => {
    const own = labels.filter(({ id }) =>
      pairs.some((pair) => pair.includes(id) && pair.includes(spot.attributes.identifier ?? "")),
    );
    if (own.length > 1) unfit("one of its places takes several labels");
    return own.map(({ text }) => ({ ...placeOf(spot, size, reading), label: text }));
  });
  if (places.length < spots.length) reading.warn("the places that take no label are left out");
  const spare = labels.map(({ text }) => text).filter((text) => !places.some(({ label }) => label === text));
  return { type: "picture", image, places, distractors: filled(spare) };
}
