import { fromHtml } from "hast-util-from-html";

function namedCharacter(name: string): string | undefined {
  const [node] = /^\w+$/.test(name) ? fromHtml(`&${name};`, { fragment: true }).children : [];
  return node?.type === "text" && (name === "semi" || !node.value.endsWith(";")) ? node.value : undefined;
}

/** XML's five and HTML's, which people type into XML. One that a document declares for itself is never resolved. */
export const characterEntities = new Proxy(Object.create(null) as Record<string, string>, {
  get(known, name: string) {
    const character = known[name] ?? namedCharacter(name);
    return character && (known[name] = character);
  },
});
