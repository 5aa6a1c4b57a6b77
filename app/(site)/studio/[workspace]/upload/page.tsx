import { UploadCatalog } from "@/components/studio/upload-catalog";
import { PageHeader } from "@/components/ui/page";
import starter from "@/examples/starter-catalog.json";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";

export const metadata = { title: "Upload a catalog" };

const starterUrl = `data:application/json,${encodeURIComponent(JSON.stringify(starter, null, 2))}`;

export default async function UploadPage({ params }: PageInput<"workspace">) {
  const { workspaceId } = await enterStudio(params, "catalogs:write");
  return (
    <>
      <PageHeader title="Upload a catalog" back={{ href: paths.studio(workspaceId), label: "Courses" }}>
        A catalog holds a course&apos;s topics, theory and questions. One with the id of a published course becomes its
        next version. To write your first, start from{" "}
        <a href={starterUrl} download="starter-catalog.json" className="link">
          this small example
        </a>
        , which has every kind of question.
      </PageHeader>
      <UploadCatalog workspaceId={workspaceId} />
    </>
  );
}
