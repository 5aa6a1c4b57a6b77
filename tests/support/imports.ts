import { questionType } from "@/lib/catalog/questions";
import { allWarnings, convertFile } from "@/lib/formats/import/convert";

/** A conversion, with its items' contents and every warning at hand. */
export function converted(input, name = "questions.txt", options = {}) {
  const conversion = convertFile(Buffer.from(input), name, options);
  const items = conversion.catalog?.items ?? [];
  const warnings = allWarnings(conversion).map(({ message }) => message);
  return { ...conversion, items, warnings, contents: items.map(({ content }) => content) };
}

/** The content of a file's one question, which must be imported. */
export function only(input, options) {
  const { contents, problems } = converted(input, "questions.txt", options);
  if (problems.length > 0 || contents.length !== 1)
    throw new Error(`${contents.length} questions; ${JSON.stringify(problems)}`);
  return contents[0];
}

/** Why each question that is left out is. */
export const reasons = (input) => converted(input).problems.map(({ where, message }) => `${where}: ${message}`);

/** The score of a typed answer, or of the options with these texts. */
export function scoreOf(content, ...given) {
  const response = content.options
    ? given.map((text) => content.options.find((option) => option.text === text).id)
    : given[0];
  return questionType(content).mark(content, response).score;
}

/** A question's key in its own words, on one line. */
export function keyOf(content) {
  if (content.blanks) return content.blanks.map(keyOf).join(" ; ");
  if (content.pairs) return content.pairs.map(({ text, match }) => `${text}=${match}`).join(" + ");
  if (content.options && content.key)
    return content.options.flatMap(({ id, text }) => ([content.key].flat().includes(id) ? text : [])).join(" + ");
  return [content.key ?? content.type].flat().join(" + ") + (content.tolerance ? ` ± ${content.tolerance}` : "");
}
