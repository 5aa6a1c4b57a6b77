import { strToU8, zipSync } from "fflate";

const zipped = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, file]) => [path, typeof file === "string" ? strToU8(file) : file]),
    ),
  );

/** A cell is a text, `{ runs }` with the XML of a rich text, or `[number, format]` with a format's code or built-in id. */
export function workbookOf(rows) {
  const formats = [0, ...new Set(rows.flat().flatMap((cell) => (Array.isArray(cell) ? cell[1] : [])))];
  const idOf = (format, at) => (typeof format === "number" ? format : 164 + at);
  const cellOf = (cell) =>
    Array.isArray(cell)
      ? `<c s="${formats.indexOf(cell[1])}"><v>${cell[0]}</v></c>`
      : `<c t="inlineStr"><is>${cell.runs ?? `<t>${cell}</t>`}</is></c>`;
  const declared = formats.map((format, at) =>
    typeof format === "string"
      ? `<numFmt numFmtId="${idOf(format, at)}" formatCode="${format.replaceAll('"', "&quot;")}"/>`
      : "",
  );
  return zipped({
    "xl/workbook.xml": '<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Type="x/worksheet" Target="one.xml"/><Relationship Id="b" Type="x/styles" Target="styles.xml"/></Relationships>',
    "xl/styles.xml": `<styleSheet><numFmts>${declared.join("")}</numFmts><cellXfs>${formats.map((format, at) => `<xf numFmtId="${idOf(format, at)}"/>`).join("")}</cellXfs></styleSheet>`,
    "xl/one.xml": `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cellOf).join("")}</row>`).join("")}</sheetData></worksheet>`,
  });
}

export const run = (text, properties = "") => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;

/** At level 0 Word numbers it 1., and at level 1 letters it a). */
export function paragraph(content, level) {
  const numbering = level === undefined ? "" : `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="1"/></w:numPr>`;
  return `<w:p><w:pPr>${numbering}</w:pPr>${content.includes("<") ? content : run(content)}</w:p>`;
}

export const tableOf = (rows) =>
  `<w:tbl>${rows.map((row) => `<w:tr>${row.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join("")}</w:tr>`).join("")}</w:tbl>`;

export const PICTURE = '<w:r><w:drawing><wp:docPr descr="A square"/><a:blip r:embed="p"/></w:drawing></w:r>';

const level = (at, format, text) =>
  `<w:lvl w:ilvl="${at}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${text}"/></w:lvl>`;

export const documentOf = (...blocks) =>
  zipped({
    "word/document.xml": `<w:document><w:body>${blocks.flat().join("")}</w:body></w:document>`,
    "word/numbering.xml": `<w:numbering><w:abstractNum w:abstractNumId="0">${level(0, "decimal", "%1.")}${level(1, "lowerLetter", "%2)")}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>`,
    "word/styles.xml": '<w:styles><w:style w:styleId="Strong"><w:rPr><w:b/></w:rPr></w:style></w:styles>',
    "word/_rels/document.xml.rels": '<Relationships><Relationship Id="p" Target="media/one.svg"/></Relationships>',
    "word/media/one.svg": '<svg xmlns="http://www.w3.org/2000/svg"><rect width="9" height="9"/></svg>',
  });
