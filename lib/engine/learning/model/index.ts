import type { LearnerModel } from "../learner-model";
import { observe } from "./observe";
import { read } from "./read";

/** The model that serves sessions; docs/learning.md describes it. */
export const learnerModel: LearnerModel = { version: "topic-filter-1", observe, read };
