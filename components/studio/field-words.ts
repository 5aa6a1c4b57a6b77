const fieldNames: Record<string, string> = {
  display_name: "name",
  content: "content",
  key: "right answer",
  irt: "calibration",
  irt_by_scale: "calibration",
  item_refs: "items",
  child_topic_refs: "sub-topics",
  theory_item_refs: "theory cards",
  prerequisite_topic_refs: "prerequisites",
  child_topic_refs_specify_prerequisite_order: "prerequisites",
  topic_refs_specify_prerequisite_order: "prerequisites",
  scorable: "type",
  test_only: "use in lessons",
};

/** A field of the catalog, as an author would call it. */
export const fieldName = (field: string): string =>
  (Object.hasOwn(fieldNames, field) && fieldNames[field]) || field.replaceAll("_", " ");
