import type { DragEvent } from "react";

type Dragged = { topicId: string } | { itemIds: string[] };

const typeOf = (kind: "topic" | "items") => `application/x-ogive-${kind}`;

export function startDrag({ dataTransfer }: DragEvent, dragged: Dragged): void {
  dataTransfer.effectAllowed = "move";
  dataTransfer.setData(typeOf("topicId" in dragged ? "topic" : "items"), JSON.stringify(dragged));
}

export type Landing = "before" | "in" | "after";

/** Items land in a topic. A topic lands beside another at its edges, and in it at its middle. */
export function landingOf({ dataTransfer: { types }, currentTarget, clientY }: DragEvent): Landing | undefined {
  if (!types.includes(typeOf("topic"))) return types.includes(typeOf("items")) ? "in" : undefined;
  const { top, height } = currentTarget.getBoundingClientRect();
  const depth = (clientY - top) / height;
  return depth < 0.3 ? "before" : depth > 0.7 ? "after" : "in";
}

export const dropped = ({ dataTransfer }: DragEvent): Dragged =>
  JSON.parse(dataTransfer.getData(typeOf("topic")) || dataTransfer.getData(typeOf("items"))) as Dragged;
