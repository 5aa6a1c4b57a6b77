interface Node {
  type: string;
  value?: string;
  children?: Node[];
}

const STARS = new Map([
  ["emphasis", "*"],
  ["strong", "**"],
]);

/** A number, a bracket or a letter that stands alone. */
const ENDS_IN_OPERAND = /(?:[\d)]|(?<!\p{Letter})[a-z])$/u;
const STARTS_WITH_OPERAND = /^(?:[\d(]|[a-z](?!\p{Letter}))/u;

function restoreStars(parent: Node): void {
  parent.children &&= parent.children.flatMap((node, at, siblings) => {
    restoreStars(node);
    const stars = STARS.get(node.type);
    const textAt = (place: number) => (siblings[place]?.type === "text" ? (siblings[place].value ?? "") : "");
    if (!stars || !ENDS_IN_OPERAND.test(textAt(at - 1).slice(-2)) || !STARTS_WITH_OPERAND.test(textAt(at + 1)))
      return node;
    return [{ type: "text", value: stars }, ...(node.children ?? []), { type: "text", value: stars }];
  });
}

/** The stars of 2*3*4 are times signs, which Markdown would take for emphasis. */
export const timesSigns = () => restoreStars;
