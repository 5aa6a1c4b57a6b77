import starter from "@/examples/starter-catalog.json";

const starterUrl = `data:application/json,${encodeURIComponent(JSON.stringify(starter, null, 2))}`;

const templateLink = (format: string, label: string) => (
  <a href={`/api/question-template/${format}`} download className="link">
    {label}
  </a>
);

export function Templates() {
  return (
    <>
      To start from nothing, fill in the {templateLink("xlsx", "Excel template")} or the{" "}
      {templateLink("csv", "CSV template")}, or write JSON like{" "}
      <a href={starterUrl} download="starter-catalog.json" className="link">
        this small example
      </a>
      .
    </>
  );
}
