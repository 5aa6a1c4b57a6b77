import { useTranslations } from "#translations";

export function CourseSize({ course }: { course: Record<"topics" | "questions" | "cards", number> }) {
  const t = useTranslations("studioControls");
  const { topics, questions, cards } = course;
  return t("size", { topics, questions, cards });
}
