import { drawCount, inputsAt, workOut } from "../../../lib/catalog/variables/draw";
import { fill } from "../../../lib/catalog/variables/fill";
import { withValues } from "../../../lib/catalog/variables/variant";

const plain = (markdown) => markdown.replace(/!\[[^\]]*\]\(\S*\)|[\s$*]/g, "");

/** The prompt, the options in their order and the pictures' descriptions, with each formula as its TeX. */
const textsOn = (page) =>
  page.locator("article").evaluate((article) => {
    const copy = article.cloneNode(true);
    for (const formula of copy.querySelectorAll(".katex"))
      formula.replaceWith(formula.querySelector("annotation").textContent);
    const options = [...copy.querySelectorAll("fieldset label .rich")].map((option) => option.textContent);
    return {
      prompt: copy.querySelector("#prompt").textContent,
      options,
      pictures: [...copy.querySelectorAll("img")].map(({ alt }) => alt),
    };
  });

function variantWith(item, shown) {
  const { content } = item;
  const [start] = plain(content.prompt).split(/[-+]?\{\{/);
  if (!plain(shown.prompt).startsWith(start)) return undefined;
  for (let at = 0; at < drawCount(content); at++) {
    const { values } = workOut(content, inputsAt(content, at));
    if (!values || plain(fill(content.prompt, "markdown", { ...content, values })) !== plain(shown.prompt)) continue;
    const variant = withValues(content, values);
    const options = shown.options.map((text) => variant.options?.find((option) => plain(option.text) === plain(text)));
    if (options.includes(undefined) || options.length !== (variant.options?.length ?? 0)) continue;
    if (variant.image && !variant.image.includes(shown.pictures[0])) continue;
    return { ...item, content: variant.options ? { ...variant, options } : variant };
  }
  return undefined;
}

const found = new Map();

/** The question with variables that is on the screen, with its values filled in and its options in the order shown. */
export async function shownVariant(page, catalog) {
  const shown = await textsOn(page);
  const key = JSON.stringify([catalog.catalog_id, shown]);
  for (const item of catalog.items)
    if (item.content.variables && !found.get(key)) found.set(key, variantWith(item, shown));
  return found.get(key);
}
