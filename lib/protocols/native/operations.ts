import { assignmentOperations } from "./assignments";
import { attemptOperations } from "./attempts";
import { calibrationOperations } from "./calibrations";
import { catalogOperations } from "./catalogs";
import { classOperations } from "./classes";
import { importOperations } from "./imports";
import { jobOperations } from "./jobs";
import { learnerOperations } from "./learners";
import { needsHelpOperation } from "./needs-help";
import type { Operation } from "./operation";
import { quizOperations } from "./quizzes";
import { regradingOperations } from "./regrading";
import { resultOperations } from "./results";
import { sessionOperations } from "./sessions";
import { statelessOperations } from "./stateless";

export const BASE = "/api/v1";

export const operations: Operation[] = [
  ...catalogOperations,
  ...importOperations,
  ...sessionOperations,
  ...attemptOperations,
  ...resultOperations,
  ...quizOperations,
  ...regradingOperations,
  ...statelessOperations,
  ...calibrationOperations,
  ...jobOperations,
  ...assignmentOperations,
  ...learnerOperations,
  needsHelpOperation,
  ...classOperations,
];

export const isWrite = ({ method, isRead }: Operation): boolean => method !== "GET" && !isRead;
