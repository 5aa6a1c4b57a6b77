interface Node {
  type: string;
  value?: string;
  data?: object;
  children?: Node[];
}

const OPENING = /^<(sub|sup|u)>$/;

function pairTags(parent: Node, isInCell: boolean): void {
  if (!parent.children) return;
  const kept: Node[] = [];
  const open: { tag: string; at: number }[] = [];
  for (const node of parent.children) {
    const inCell = isInCell || node.type === "tableCell";
    pairTags(node, inCell);
    const html = node.type === "html" ? (node.value ?? "") : "";
    const last = open.at(-1);
    const tag = OPENING.exec(html)?.[1];
    if (tag) open.push({ tag, at: kept.length });
    if (last && html === `</${last.tag}>`) {
      open.pop();
      kept.push({ type: "emphasis", data: { hName: last.tag }, children: kept.splice(last.at).slice(1) });
    } else kept.push(inCell && html === "<br>" ? { type: "break" } : node);
  }
  parent.children = kept;
}

/** Markdown has no way to write these: a pair of `<sub>`, `<sup>` or `<u>` tags, and `<br>` in a table's cell. */
export const inlineTags = () => (tree: Node) => pairTags(tree, false);
