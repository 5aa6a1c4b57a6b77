import type { Tone } from "@/components/ui/tones";
import type { Level } from "@/lib/services/learning/topic-levels";

export const levelTones: Record<Level, Tone> = {
  locked: "neutral",
  ready: "accent",
  learning: "accent",
  needs_work: "warn",
  placed: "good",
  strong: "good",
  fading: "warn",
};
