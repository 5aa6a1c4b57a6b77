import { imageMeta } from "image-meta";
import { unfit } from "./question";

export interface Size {
  width: number;
  height: number;
}

/** In pixels; nothing if the bytes do not tell. */
export function sizeOf(bytes: Uint8Array | undefined): Size | undefined {
  try {
    const { width, height } = bytes ? imageMeta(bytes) : { width: 0, height: 0 };
    return width && height ? { width, height } : undefined;
  } catch {
    return undefined;
  }
}

export const pictureMissing = (): never => unfit("its picture is missing, or does not tell its size");

/** A place on a picture, from its middle and size in pixels. */
export function placeOn(picture: Size, { x, y, width, height }: { x: number; y: number } & Partial<Size>) {
  if (!Number.isFinite(x + y + (width ?? 0) + (height ?? 0))) unfit("one of its places has no position");
  const percent = (pixels: number, of: number) => Math.min(100, Math.max(0, Math.round((1000 * pixels) / of) / 10));
  return {
    x: percent(x, picture.width),
    y: percent(y, picture.height),
    width: width && percent(width, picture.width),
    height: height && percent(height, picture.height),
  };
}
