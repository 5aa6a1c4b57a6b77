"use client";

import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps } from "react";
import { buttonClass, type ButtonLook } from "./button";

function LoadingBar() {
  const { pending } = useLinkStatus();
  return (
    pending && <span aria-hidden className="fixed inset-x-0 top-0 z-50 h-0.5 bg-accent motion-safe:animate-pulse" />
  );
}

/** Shows a bar at the top of the window while its page loads. Pages are personal and change often, so none is prefetched. */
export function Link({ children, ...rest }: ComponentProps<typeof NextLink>) {
  return (
    <NextLink prefetch={false} {...rest}>
      {children}
      <LoadingBar />
    </NextLink>
  );
}

export function ButtonLink({ variant, size, className, ...rest }: ButtonLook & ComponentProps<typeof NextLink>) {
  return <Link className={buttonClass({ variant, size, className })} {...rest} />;
}
