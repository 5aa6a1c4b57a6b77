import { count } from "@/components/ui/words";
import type { Role } from "@/lib/services/accounts/principal";

export const describeSize = ({
  topics,
  questions,
  cards,
}: {
  topics: number;
  questions: number;
  cards: number;
}): string => [count(topics, "topic"), count(questions, "question"), count(cards, "theory card")].join(" · ");

export const roleWords: Record<Role, { name: string; withArticle: string; can: string }> = {
  teacher: { name: "Teacher", withArticle: "a teacher", can: "runs their own classes, and writes their own courses" },
  author: {
    name: "Author",
    withArticle: "an author",
    can: "also changes every course and sees every learner's progress",
  },
  owner: { name: "Owner", withArticle: "an owner", can: "also manages members and API keys" },
  learner: { name: "Learner", withArticle: "a learner", can: "takes the workspace's courses" },
};

export function describeProficiency(proficiency: number): string {
  return proficiency >= 0.75 ? "Strong" : proficiency >= 0.5 ? "Fair" : "Weak";
}
