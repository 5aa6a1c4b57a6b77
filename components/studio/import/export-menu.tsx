import { ChevronDown } from "lucide-react";
import { buttonClass } from "@/components/ui/button";
import { Menu, MenuLink } from "@/components/ui/menu";
import type { ExportName } from "@/lib/formats/export/formats";

const choices: Record<ExportName, [name: string, purpose: string]> = {
  zip: ["Archive", "Everything, with images, for another Ogive"],
  xlsx: ["Excel workbook", "To edit and import again"],
  csv: ["CSV", "The same table, as text"],
  xml: ["Moodle XML", "With images and variables"],
  gift: ["GIFT", "For Moodle, as plain text"],
  json: ["Catalog JSON", "For programs"],
};

export function ExportMenu({ workspaceId, catalogId }: { workspaceId: string; catalogId: string }) {
  return (
    <Menu
      align="end"
      buttonClassName={buttonClass({ variant: "secondary" })}
      label={
        <>
          Export
          <ChevronDown aria-hidden size={16} />
        </>
      }
    >
      {Object.entries(choices).map(([format, [name, purpose]]) => (
        <MenuLink key={format} href={`/api/studio/${workspaceId}/catalogs/${catalogId}?format=${format}`} download>
          <span className="block font-semibold">{name}</span> <span className="text-muted">{purpose}</span>
        </MenuLink>
      ))}
    </Menu>
  );
}
