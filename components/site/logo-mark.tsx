export function LogoMark({ className }: { className: string }) {
  return (
    <svg aria-hidden viewBox="0 0 32 32" className={className}>
      <rect width={32} height={32} rx={8} className="fill-accent" />
      <path
        d="M6 23c12 0 8-14 20-14"
        fill="none"
        strokeWidth={3.5}
        strokeLinecap="round"
        className="stroke-on-accent"
      />
    </svg>
  );
}
