import { drawOne } from "../../random";
import type { FormOf } from "../design/forms";
import type { FormRunner, Situation } from "../situation";
import { itemOf } from "../test";

export function fixedForm({ test, isFree, random }: Situation, form: FormOf<"fixed" | "survey">): FormRunner {
  return {
    next() {
      const items = form.items?.map((id) => itemOf(test, id)) ?? [...test.allowed];
      const item = form.shuffle ? drawOne(items.filter(isFree), random) : items.find(isFree);
      return item ? { itemId: item.id } : "end_of_form";
    },
  };
}
