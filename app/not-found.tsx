import { MissingPage } from "@/components/site/missing-page";

export default function NotFound() {
  return (
    <main className="p-4">
      <MissingPage />
    </main>
  );
}
