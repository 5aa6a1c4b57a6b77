import { useEffect, useRef, type RefObject } from "react";

/** For the heading of a screen that replaces another without a new page: it is scrolled to, and read out. */
export function useArrivalFocus(): RefObject<HTMLHeadingElement | null> {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    window.scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, []);
  return heading;
}
