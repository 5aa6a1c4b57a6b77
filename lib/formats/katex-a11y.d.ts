declare module "katex/contrib/render-a11y-string" {
  /** Throws on TeX that it cannot put into words. */
  export default function renderA11yString(tex: string): string;
}
