import { failure } from "@/lib/errors";
import { authorize } from "@/lib/services/accounts/rights";
import { discardDraft } from "@/lib/services/drafts/discard-draft";
import { previewItem } from "@/lib/services/drafts/preview-item";
import { publishDraft } from "@/lib/services/drafts/publish-draft";
import { syncDraft } from "@/lib/services/drafts/sync-draft";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { browserRoute } from "./browser-route";

export const draftRoute = browserRoute<{ workspace: string; catalog: string; action: string }>(
  async (person, request, { workspace, catalog, action }) => {
    const address = { workspaceId: workspace, catalogId: catalog };
    authorize(person, "catalogs:write", address);
    switch (action) {
      case "sync":
        return syncDraft(person, address, await readJsonBody(request, bodyLimits.catalog));
      case "preview":
        return previewItem(person, workspace, await readJsonBody(request, bodyLimits.small, "The item"));
      case "publish":
        return publishDraft(person, address, await readJsonBody(request, bodyLimits.small));
      case "discard":
        return discardDraft(person, address);
      default:
        throw failure("not_found", "no_such_draft_action");
    }
  },
);
