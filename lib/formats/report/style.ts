import { Markup } from "./markup";

export const style = new Markup(`
:root { color-scheme: light dark; --page: #fff; --text: #1c1917; --quiet: #57534e; --line: #e0ddd9; --tint: #f7f6f4; --link: #1b5e9b; --serious: #b42318; --check: #8a5a00; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #171514; --text: #f1efec; --quiet: #b5afa9; --line: #3b3734; --tint: #221f1d; --link: #8cc2f2; --serious: #ff9c92; --check: #ecc067; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 64rem; padding: 2rem 1rem 4rem; background: var(--page); color: var(--text); font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 2.5rem 0 1rem; padding-top: 1rem; border-top: 1px solid var(--line); font-size: 1.3rem; break-after: avoid; }
h3 { margin: 0 0 0.25rem; font-size: 1rem; }
p { max-width: 48rem; }
a { color: var(--link); }
nav { display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem; }
.note, figcaption, summary, dt { color: var(--quiet); font-size: 0.875rem; }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(8.5rem, 1fr)); gap: 0.75rem; margin: 1.5rem 0; }
dl div { padding: 0.6rem 0.9rem; border-radius: 0.5rem; background: var(--tint); }
dd { margin: 0; font-size: 1.35rem; font-weight: 600; }
.concerns { padding: 0; list-style: none; }
.concerns li { margin: 0.5rem 0; padding: 0.5rem 0.9rem; border-left: 4px solid var(--check); background: var(--tint); break-inside: avoid; }
.concerns li:has(.serious) { border-color: var(--serious); }
.concerns strong { margin-right: 0.4rem; }
.serious { color: var(--serious); }
.check { color: var(--check); }
.charts, .items { display: grid; gap: 1.5rem 2rem; margin: 1rem 0; grid-template-columns: repeat(auto-fill, minmax(min(100%, 24rem), 1fr)); }
.items { grid-template-columns: repeat(auto-fill, minmax(min(100%, 18rem), 1fr)); }
.items p { margin: 0.25rem 0; font-size: 0.875rem; }
figure, article { margin: 0; min-width: 0; break-inside: avoid; }
article:target { outline: 2px solid var(--link); outline-offset: 0.5rem; }
figcaption strong { display: block; color: var(--text); font-size: 1rem; }
summary { padding: 0.2rem 0; }
svg { display: block; width: 100%; height: auto; }
.table { margin: 1rem 0; overflow-x: auto; }
.charts .table { margin-top: 0; }
table { border-collapse: collapse; font-size: 0.875rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
caption { text-align: left; font-size: 1rem; font-weight: 600; white-space: nowrap; }
.items caption { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
th, td { padding: 0.25rem 0.6rem; border-bottom: 1px solid var(--line); text-align: right; }
td { white-space: nowrap; }
th:first-child { padding-left: 0; text-align: left; }
tbody th { font-weight: 400; }
@media print { nav, details { display: none; } }
`);
