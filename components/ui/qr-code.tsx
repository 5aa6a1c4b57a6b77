import { encode } from "uqr";

/** Black on white in either theme, with the margin of four modules that scanners need (ISO/IEC 18004). */
export function QrCode({ text, label, className }: { text: string; label: string; className: string }) {
  const { data, size } = encode(text, { border: 4, ecc: "M" });
  const strokes = data.flatMap((row, y) => {
    const runs = row.map(Number).join("").matchAll(/1+/g);
    return Array.from(runs, (run) => `M${run.index} ${y + 0.5}h${run[0].length}`);
  });
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className={className}
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={strokes.join("")} stroke="#000" />
    </svg>
  );
}
