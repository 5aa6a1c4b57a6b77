// What `#translations` is in a server component, so that one component can be rendered on either side.
import { use } from "react";
import { createFormatter, createTranslator } from "use-intl/core";
import { intlConfig } from "@/lib/locales";
import { getLocale, type Namespace } from "@/lib/translations";

export const useLocale = () => use(getLocale());

export const useFormatter = () => createFormatter(intlConfig(useLocale()));

export const useTranslations = (namespace: Namespace) => createTranslator({ ...intlConfig(useLocale()), namespace });
