export type ClassOption = { classId: string; name: string };

export function ClassOptions({ classes }: { classes: readonly ClassOption[] }) {
  return classes.map(({ classId, name }) => (
    <option key={classId} value={classId}>
      {name}
    </option>
  ));
}
