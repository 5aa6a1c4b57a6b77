import { lazy, Suspense } from "react";
import type { AnswerInput, AnswerProps, ViewOf } from "../answer-input";

const Line = lazy(() => import("./line"));

function Input(props: AnswerProps<ViewOf<"number_line">>) {
  return (
    <div className="card min-h-44 p-4">
      <Suspense>
        <Line {...props} />
      </Suspense>
    </div>
  );
}

export const numberLineInput: AnswerInput<ViewOf<"number_line">> = { Input };
