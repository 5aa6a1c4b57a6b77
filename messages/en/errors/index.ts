import accounts from "./accounts.json" with { type: "json" };
import assignments from "./assignments.json" with { type: "json" };
import classes from "./classes.json" with { type: "json" };
import courses from "./courses.json" with { type: "json" };
import general from "./general.json" with { type: "json" };
import importing from "./import.json" with { type: "json" };
import install from "./install.json" with { type: "json" };
import learning from "./learning.json" with { type: "json" };
import measurement from "./measurement.json" with { type: "json" };
import protocols from "./protocols.json" with { type: "json" };
import questions from "./questions.json" with { type: "json" };
import quizzes from "./quizzes.json" with { type: "json" };
import server from "./server.json" with { type: "json" };

/** Every error's words, by its reason. A reason stands in one file only. */
export const errors = {
  ...accounts,
  ...assignments,
  ...classes,
  ...courses,
  ...general,
  ...importing,
  ...install,
  ...learning,
  ...measurement,
  ...protocols,
  ...questions,
  ...quizzes,
  ...server,
};
