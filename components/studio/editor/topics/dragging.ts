import { draggable, dropTargetForElements } from "@atlaskit/pragmatic-drag-and-drop/adapter/element-adapter";
import { useEffect, useEffectEvent, useState, type RefObject } from "react";

export type Dragged = { topicId: string } | { itemIds: string[] };
export type Landing = "before" | "in" | "after";

type ElementRef = RefObject<HTMLElement | null>;

export function useDraggable(ref: ElementRef, dragged: () => Dragged): void {
  const getInitialData = useEffectEvent(dragged);
  useEffect(() => {
    const element = ref.current;
    return element ? draggable({ element, getInitialData: () => getInitialData() }) : undefined;
  }, [ref]);
}

/** The share of a row's height, at its top and at its bottom, where a topic lands beside it. */
const EDGE = 0.3;

/** Items land in a topic. A topic lands beside another at its edges, and in it at its middle. */
function landingOf(dragged: object, target: Element, clientY: number): Landing {
  if ("itemIds" in dragged) return "in";
  const { top, height } = target.getBoundingClientRect();
  const depth = (clientY - top) / height;
  return depth < EDGE ? "before" : depth > 1 - EDGE ? "after" : "in";
}

/** Returns where what is being dragged over the element would land. */
export function useDropTarget(ref: ElementRef, onDrop: (dragged: Dragged, landing: Landing) => void) {
  const [landing, setLanding] = useState<Landing>();
  const drop = useEffectEvent(onDrop);
  useEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    return dropTargetForElements({
      element,
      onDrag: ({ source, location }) => setLanding(landingOf(source.data, element, location.current.input.clientY)),
      onDragLeave: () => setLanding(undefined),
      onDrop({ source, location }) {
        setLanding(undefined);
        drop(source.data as Dragged, landingOf(source.data, element, location.current.input.clientY));
      },
    });
  }, [ref]);
  return landing;
}
