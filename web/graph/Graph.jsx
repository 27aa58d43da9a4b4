/** @param {import("./props.js").GraphProps} props */
export function Graph(props) {
  return <svg data-testid={props.testId} role="img" aria-label={props.label ?? "Network"} />;
}
