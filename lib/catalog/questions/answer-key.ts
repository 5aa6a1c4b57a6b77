import { isQuestion, questionType, type Content } from ".";
import type { KeyLine } from "./question-type";

export type { KeyLine };

export const answerKey = (content: Content): KeyLine[] =>
  isQuestion(content) ? questionType(content).keyLines(content) : [];
