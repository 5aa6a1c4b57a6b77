import { errors } from "./errors";
import problems from "./problems.json" with { type: "json" };
import ui from "./ui.json" with { type: "json" };
import questions from "./questions.json" with { type: "json" };

/** The English catalogue, by area. Every other language has the same shape. */
export const en = {
  errors,
  problems,
  ui,
  questions,
};
