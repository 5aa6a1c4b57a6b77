import type { ComponentProps } from "react";
import { SendMessages } from "@/components/translations/send-messages";
import { ImportFlow } from "./import-flow";

export function ImportQuestions(props: ComponentProps<typeof ImportFlow>) {
  return (
    <SendMessages areas={["import"]}>
      <ImportFlow {...props} />
    </SendMessages>
  );
}
