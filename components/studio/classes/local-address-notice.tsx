import { useTranslations } from "#translations";
import { Notice } from "@/components/ui/notice";

/** A card or QR code with this computer's own address would lead a pupil's device nowhere. */
export function LocalAddressNotice({ publicUrl }: { publicUrl: string }) {
  const t = useTranslations("classes");
  const { hostname } = new URL(publicUrl);
  if (!["localhost", "127.0.0.1", "[::1]"].includes(hostname)) return null;
  return <Notice tone="warn">{t("localAddress", { address: publicUrl })}</Notice>;
}
