import { useEffect, useState } from "react";

const TICK_MS = 250;

/** The milliseconds since `screen` arrived. Times left come from the server, so a wrong clock here changes nothing. */
export function useElapsed(screen: object, isTimed: boolean): number {
  const [reading, setReading] = useState({ screen, elapsed: 0 });
  useEffect(() => {
    if (!isTimed) return;
    // Not performance.now(), which stands still while a laptop sleeps.
    const arrived = Date.now();
    const ticking = setInterval(() => setReading({ screen, elapsed: Date.now() - arrived }), TICK_MS);
    return () => clearInterval(ticking);
  }, [screen, isTimed]);
  return reading.screen === screen ? reading.elapsed : 0;
}
