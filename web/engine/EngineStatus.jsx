import { effect } from "@preact/signals";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { engine } from "./index.js";
import "./engine.css";

/** Most calls end sooner than this, and a Stop button would only flicker. */
const PATIENCE_MS = 250;

/** Loading progress, Stop, and faults with Retry. It also keeps `<body data-engine>`. */
export function EngineStatus() {
  const { status, progress, message } = engine.state.value;
  const slow = useLasting(status === "busy");
  useLayoutEffect(
    () => effect(() => void (document.body.dataset.engine = engine.state.value.status)),
    [],
  );

  if (status === "failed") {
    return (
      <div class="engine-fault" role="alert" data-testid="error">
        <p>{message} Your network is unchanged.</p>
        <button type="button" data-testid="retry" onClick={() => engine.retry()}>
          Retry
        </button>
      </div>
    );
  }
  if (status !== "loading" && !slow) return null;
  const label = message || "Working";
  return (
    <div class="engine-status">
      <span role="status">{label}…</span>
      <progress key={progress === null} aria-label={label} value={progress ?? undefined} />
      {slow && (
        <button type="button" data-testid="stop" onClick={() => engine.stop()}>
          Stop
        </button>
      )}
    </div>
  );
}

export default EngineStatus;

/** @param {boolean} condition */
function useLasting(condition) {
  const [lasting, setLasting] = useState(false);
  useEffect(() => {
    if (!condition) return setLasting(false);
    const timer = setTimeout(() => setLasting(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [condition]);
  return condition && lasting;
}
