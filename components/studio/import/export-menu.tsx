import { ChevronDown } from "lucide-react";
import { buttonClass } from "@/components/ui/button";
import type { ExportName } from "@/lib/formats/export/formats";

const choices: Record<ExportName, [name: string, purpose: string]> = {
  zip: ["Archive", "Everything, with images, for another Ogive"],
  xlsx: ["Excel workbook", "To edit and import again"],
  csv: ["CSV", "The same table, as text"],
  gift: ["GIFT", "For Moodle"],
  json: ["Catalog JSON", "For programs"],
};

export function ExportMenu({ workspaceId, catalogId }: { workspaceId: string; catalogId: string }) {
  return (
    <details className="group sm:relative">
      <summary className={buttonClass({ variant: "secondary", className: "cursor-pointer list-none" })}>
        Export
        <ChevronDown aria-hidden size={16} className="group-open:rotate-180" />
      </summary>
      <ul className="card absolute z-10 mt-2 p-1.5 shadow-lg max-sm:inset-x-4 sm:right-0 sm:w-80">
        {Object.entries(choices).map(([format, [name, purpose]]) => (
          <li key={format}>
            <a
              href={`/api/studio/${workspaceId}/catalogs/${catalogId}?format=${format}`}
              download
              className="block rounded-lg px-3 py-2 text-sm hover:bg-sunken"
            >
              <span className="block font-semibold">{name}</span> <span className="text-muted">{purpose}</span>
            </a>
          </li>
        ))}
      </ul>
    </details>
  );
}
