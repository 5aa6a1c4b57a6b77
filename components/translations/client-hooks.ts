// What `#translations` is in a client component. See `imports` in package.json.
export { useFormatter, useLocale, useTranslations } from "use-intl/react";
