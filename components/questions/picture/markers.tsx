import clsx from "clsx";

export interface Area {
  x: number;
  y: number;
  width?: number;
  height?: number;
}

interface Props {
  areas: readonly Area[];
  /** The border and background of the marker at a place, if not the usual. */
  lookAt?: (at: number) => string | undefined;
  onPress?: (at: number) => void;
}

/** Numbers over a picture. They are for the eye and the finger: the list beside them serves keys and screen readers. */
export function Markers({ areas, lookAt, onPress }: Props) {
  return areas.map(({ x, y, width = 0, height = 0 }, at) => (
    <div
      key={at}
      aria-hidden
      data-place={at + 1}
      onClick={onPress && (() => onPress(at))}
      style={{ left: `${x}%`, top: `${y}%`, width: `${width}%`, height: `${height}%` }}
      className={clsx(
        "absolute grid min-h-10 min-w-10 -translate-1/2 place-items-center rounded-lg",
        width > 0 && height > 0 && "border-2 border-dashed border-accent",
        onPress ? "cursor-pointer" : "pointer-events-none",
      )}
    >
      <span
        className={clsx(
          "grid size-7 place-items-center rounded-full border-2 text-sm font-bold text-ink shadow-md",
          lookAt?.(at) ?? "border-ink bg-surface",
        )}
      >
        {at + 1}
      </span>
    </div>
  ));
}
