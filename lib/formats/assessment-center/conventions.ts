/** As an answer it skips the item; as an option's value it means that the option has no score. */
export const EMPTY_GUID = "00000000-0000-0000-0000-000000000000";

/** The attributes in which an imported item keeps what a catalog has no field for. */
export const KEPT = { itemOid: "FormItemOID", lowestValue: "LowestValue" } as const;
