// A hidden file input, for a button to click.

/** @param {{inputRef: import("preact").Ref<HTMLInputElement>, testId: string, onPick: (files: File[]) => void}} props */
export function FileInput({ inputRef, testId, onPick }) {
  /** @param {HTMLInputElement} input */
  function onChange(input) {
    onPick([...(input.files ?? [])]);
    // Otherwise picking the same file again would go unnoticed.
    input.value = "";
  }
  return (
    <input
      ref={inputRef}
      type="file"
      multiple
      hidden
      data-testid={testId}
      onChange={(event) => onChange(event.currentTarget)}
    />
  );
}
