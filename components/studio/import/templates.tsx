import type { ReactNode } from "react";
import { useTranslations } from "#translations";
import starter from "@/examples/starter-catalog.json";

const starterUrl = `data:application/json,${encodeURIComponent(JSON.stringify(starter, null, 2))}`;

const downloadLink = (href: string, text: ReactNode, name = "") => (
  <a href={href} download={name} className="link">
    {text}
  </a>
);

export function Templates() {
  const t = useTranslations("import");
  return t.rich("templates", {
    xlsx: (text) => downloadLink("/api/question-template/xlsx", text),
    csv: (text) => downloadLink("/api/question-template/csv", text),
    json: (text) => downloadLink(starterUrl, text, "starter-catalog.json"),
  });
}
