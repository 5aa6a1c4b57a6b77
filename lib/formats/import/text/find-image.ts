import { quote } from "@/lib/validation";
import { imageAddress, imageNamesIn, readImage, type Image } from "../../images";
import type { FindFile } from "../question";

export function fromBase64(text: string): Uint8Array | undefined {
  try {
    const binary = atob(text.replace(/\s+/g, ""));
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
  } catch {
    return undefined;
  }
}

export function unescapeAddress(address: string): string {
  try {
    return decodeURIComponent(address).normalize();
  } catch {
    return address;
  }
}

function bytesAt(address: string, find: FindFile): Uint8Array | undefined {
  if (!address.startsWith("data:")) return find(address);
  const comma = address.indexOf(",");
  const data = unescapeAddress(address.slice(comma + 1));
  return address.slice(0, comma).endsWith("base64") ? fromBase64(data) : new TextEncoder().encode(data);
}

/** Takes an image into `images`, and gives the address to write for it. Nothing is ever fetched. */
export function adoptImage(
  source: string | Uint8Array,
  find: FindFile,
  images: Map<string, Image>,
  warn: (message: string) => void,
): string | undefined {
  const address = typeof source === "string" ? source.trim() : "";
  if (/^(https?:)?\/\//i.test(address)) {
    warn(`an image stays on another site, which learners must be able to reach: ${quote(address)}`);
    return address.startsWith("//") ? `https:${address}` : address;
  }
  if (imageNamesIn(address).map(imageAddress)[0] === address) return address;
  const bytes = typeof source === "string" ? bytesAt(address, find) : source;
  const image = bytes ? readImage(bytes) : { fault: "is not in the file" };
  if ("fault" in image) {
    warn(`the image ${quote(address)} ${image.fault}`);
    return undefined;
  }
  images.set(image.name, image);
  return imageAddress(image.name);
}
