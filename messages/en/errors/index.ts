import general from "./general.json" with { type: "json" };
import importing from "./import.json" with { type: "json" };
import measurement from "./measurement.json" with { type: "json" };
import questions from "./questions.json" with { type: "json" };
import server from "./server.json" with { type: "json" };

/** Every error's words, by its reason. A reason stands in one file only. */
export const errors = {
  ...general,
  ...importing,
  ...measurement,
  ...questions,
  ...server,
};
