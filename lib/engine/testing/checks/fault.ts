/** A reason why a design cannot run on its bank. The path is within the design. */
export interface Fault {
  path: string;
  message: string;
}

/** One fault if the condition holds, and none otherwise. */
export const faultIf = (condition: unknown, path: string, message: string): Fault[] =>
  condition ? [{ path, message }] : [];

export const quoted = (text: string): string => JSON.stringify(text);

export const repeated = (values: readonly string[]): string[] => {
  const seen = new Set<string>();
  return [...new Set(values.filter((value) => seen.size === seen.add(value).size))];
};
