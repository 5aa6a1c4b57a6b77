/** The courses that a new install comes with. Each is the file of that name in `examples/`. */
export const demoCatalogIds = ["fractions-to-algebra", "study-habits"];
