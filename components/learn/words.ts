import type { Tone } from "@/components/ui/tones";
import type { Mode } from "@/lib/engine/learning/trail";
import type { Level } from "@/lib/services/learning/topic-levels";

export const levels: Record<Level, { label: string; tone: Tone }> = {
  locked: { label: "Locked", tone: "neutral" },
  ready: { label: "Ready to start", tone: "accent" },
  learning: { label: "Learning", tone: "accent" },
  needs_work: { label: "Needs practice", tone: "warn" },
  placed: { label: "Looks known", tone: "good" },
  strong: { label: "Strong", tone: "good" },
  fading: { label: "Fading", tone: "warn" },
};

export const modeNames: Record<Mode, string> = { learn: "Lesson", review: "Review", assess: "Assessment" };
