import katex from "katex";
import { useMemo } from "react";
import { parse } from "@/lib/catalog/algebra/parse";
import { statementTex } from "@/lib/catalog/algebra/tex";
import type { Notation } from "@/lib/catalog/algebra/tokens";
import { orInvalid } from "@/lib/catalog/algebra/tree";

/** What was typed, set as it is read. The TeX is made from the tree, so nothing typed reaches KaTeX as a command. */
export default function Typeset({ typed, notation }: { typed: string; notation: Notation }) {
  const markup = useMemo(() => {
    const statement = orInvalid(() => parse(typed, notation));
    if ("invalid" in statement) return undefined;
    const tex = `\\displaystyle ${statementTex(statement, notation.language)}`;
    return { __html: katex.renderToString(tex, { strict: false, throwOnError: false }) };
  }, [typed, notation]);
  return markup ? <span dir="ltr" className="inline-block" dangerouslySetInnerHTML={markup} /> : typed;
}
