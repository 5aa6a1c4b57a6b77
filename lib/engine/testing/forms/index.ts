import type { FormRunner, Situation } from "../situation";
import { activityForm } from "./activities";
import { adaptiveForm } from "./adaptive";
import { branchingForm } from "./branching";
import { fixedForm } from "./fixed";
import { multistageForm, testletForm } from "./modules";
import { withSeeds } from "./seeding";

export function runnerFor(situation: Situation): FormRunner {
  const { form } = situation.test;
  switch (form.type) {
    case "adaptive":
      return withSeeds(situation, adaptiveForm(situation));
    case "fixed":
    case "survey":
      return withSeeds(situation, fixedForm(situation, form));
    case "testlets":
      return withSeeds(situation, testletForm(situation, form));
    case "activities":
      return withSeeds(situation, activityForm(situation, form));
    case "selfhosted":
      return { next: () => "waiting" };
    case "multistage":
      return withSeeds(situation, multistageForm(situation, form));
    case "branching":
      return withSeeds(situation, branchingForm(situation, form));
  }
}
