import { descendants, elements, type XmlElement } from "../../xml";
import { inVersion2 } from "./v2-body";

export interface Listed {
  href: string;
  line: number;
  /** The titles of the sections round it. */
  topic: string[];
}

const listedIn = (parent: XmlElement, topic: string[]): Listed[] =>
  elements(parent).flatMap((node) => {
    const { href = "", title = "" } = node.attributes;
    if (node.name === "assessmentItemRef") return { href, line: node.line, topic };
    return listedIn(node, node.name === "assessmentSection" && title.trim() ? [...topic, title.trim()] : topic);
  });

/** The question files that a test or a package's manifest names, in order. Nothing for any other XML. */
export function listingOf(xml: XmlElement | undefined): { title?: string; listed: Listed[] } | undefined {
  if (xml?.name === "manifest") {
    const resources = descendants(xml, "resource").filter(({ attributes }) =>
      /^imsqti_(item|xml)/.test(attributes.type ?? ""),
    );
    return { listed: resources.flatMap(({ attributes: { href }, line }) => (href ? { href, line, topic: [] } : [])) };
  }
  if (!xml || !/^(qti-)?assessment-?(test|section)$/i.test(xml.name)) return undefined;
  return { title: xml.attributes.title, listed: listedIn({ ...xml, children: [inVersion2(xml)] }, []) };
}
