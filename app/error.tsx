"use client";

import { Button } from "@/components/ui/button";
import { NarrowPage } from "@/components/ui/page";

export default function ErrorPage() {
  return (
    <main className="p-4">
      <NarrowPage
        title="Something went wrong"
        lead="Every answer you have given is saved. Try again in a moment; if this goes on, tell whoever runs this site."
      >
        <Button onClick={() => window.location.reload()}>Try again</Button>
      </NarrowPage>
    </main>
  );
}
