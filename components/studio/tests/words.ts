import type { Delivery } from "@/lib/catalog/tests/schema";

export const accessWords: Record<Delivery["access"], string> = {
  course: "Open to the course",
  link: "By link",
  enrolled: "By enrolment",
};
