/* A test's technical report: one HTML file, with no script and nothing to fetch. */
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import { concernsOf, type Concern } from "./attention";
import { itemsSection } from "./item-section";
import { markup, type Content, type Markup } from "./markup";
import { itemLink } from "./parts";
import { study, type ReportOptions, type Study } from "./study";
import { style } from "./style";
import { conversionSection, decisionsSection, fitSection, groupsSection, scoresSection } from "./test-sections";
import { count, figure, t } from "./words";

function summary({ classical, scale, reliability, data }: Study): Markup {
  const models = [...new Set(scale?.items.map(({ model }) => model))];
  const facts = [
    [t("people"), count(classical.n)],
    [t("items"), count(data.itemIds.length)],
    [t("model"), models.join(", ") || figure(null)],
    [t("reliability"), reliability?.map((value) => figure(value)).join(", ") ?? figure(null)],
    [t("alpha"), figure(classical.alpha)],
  ];
  return markup`<dl>${facts.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}

const MOST_LINKED = 30;

function attention(found: Study, concerns: readonly Concern[]): Markup {
  if (concerns.length === 0) return markup`<p>${t("no_concerns")}</p>`;
  const entries = concerns.map(({ level, text, items }) => {
    const links = items.slice(0, MOST_LINKED).map((id, at) => markup`${at > 0 && ", "}${itemLink(found, id)}`);
    const more = items.length > MOST_LINKED && ` ${t("and_more", { count: items.length - MOST_LINKED })}`;
    const label = t(level === "serious" ? "level_serious" : "level_check");
    return markup`<li><strong class="${level}">${label}</strong> ${links}${more}${items.length > 0 && ": "}${text}</li>\n`;
  });
  return markup`<ul class="concerns">${entries}</ul>`;
}

function methods({ calibration, scale, options, dif }: Study): Markup {
  const fitted =
    calibration &&
    scale &&
    t("method_calibrated", {
      converged: String(calibration.converged),
      cycles: calibration.cycles,
      likelihood: figure(calibration.log_likelihood, 1),
      parameters: calibration.parameters,
      aic: figure(calibration.aic, 1),
      bic: figure(calibration.bic, 1),
    });
  const populations = (scale?.groups ?? []).map(({ name = "all", mean, sd }) =>
    t("method_population", { group: name, mean: figure(mean), sd: figure(sd) }),
  );
  const sentences = [
    options.bank ? t("method_bank") : fitted,
    scale && [t("method_scores"), ...populations].join(" "),
    scale && t("method_checks"),
    dif && t("method_dif", { purified: String(options.purify === true) }),
    ...(calibration?.problems ?? []).flatMap(({ item, message }) => (item === undefined ? message : [])),
    ...(options.notes ?? []),
  ];
  return markup`${sentences.map((sentence) => sentence && markup`<p>${sentence}</p>`)}`;
}

/** The same answers and options always give the same file. `concerns` are what it leads with. */
export async function technicalReport(
  data: ResponseData,
  options: ReportOptions,
): Promise<{ html: string; concerns: Concern[] }> {
  const found = await study(data, options);
  const concerns = concernsOf(found);
  const all: { id: string; heading: string; content: Content }[] = [
    { id: "attention", heading: t("section_attention"), content: attention(found, concerns) },
    { id: "scores", heading: t("section_scores"), content: scoresSection(found) },
    { id: "decisions", heading: t("section_decisions"), content: decisionsSection(found) },
    { id: "fit", heading: t("section_fit"), content: fitSection(found) },
    { id: "groups", heading: t("section_groups"), content: groupsSection(found) },
    { id: "items", heading: t("items"), content: itemsSection(found, concerns) },
    { id: "conversion", heading: t("section_conversion"), content: conversionSection(found) },
    { id: "methods", heading: t("section_methods"), content: methods(found) },
  ];
  const sections = all.filter(({ content }) => content);
  const page = markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${t("page_title", { title: options.title })}</title><style>${style}</style></head>
<body><header><p class="note">${t("kind")}</p><h1>${options.title}</h1>${summary(found)}
<nav>${sections.map(({ id, heading }) => markup`<a href="#${id}">${heading}</a> `)}</nav></header>
<main>${sections.map(({ id, heading, content }) => markup`<section id="${id}"><h2>${heading}</h2>${content}</section>\n`)}</main></body></html>\n`;
  return { html: page.text, concerns };
}
