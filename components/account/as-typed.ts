/** For a field on a shared device: the browser neither corrects it nor offers it to the next pupil. */
export const asTyped = { autoComplete: "off", autoCorrect: "off", spellCheck: false } as const;
