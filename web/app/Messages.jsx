import { dismiss, error, notices } from "../state/messages.js";
import { chooseMethod, method, refusal } from "../state/solving.js";
import { Icon, IconButton } from "../ui/Icon.jsx";

/** @import { Message } from "../state/messages.js" */

/** Why the open network has no answer. It stays until the network or the method changes. */
function refusalMessage() {
  if (!refusal.value) return null;
  const action = { label: "Choose the method for me", run: () => chooseMethod("auto") };
  return { text: refusal.value, action: method.value === "auto" ? undefined : action };
}

export function Messages() {
  const problem = error.value ?? refusalMessage();
  return (
    <div class="messages">
      {problem && <Problem problem={problem} />}
      <div role="status">
        {notices.value.map((notice) => (
          <div key={notice.text} class={notice.warning ? "message warn" : "message"}>
            <Body message={notice} closes />
          </div>
        ))}
      </div>
    </div>
  );
}

/** @param {{problem: Message}} props */
function Problem({ problem }) {
  return (
    <div class="message danger" role="alert" data-testid="error">
      <Icon name="warning" />
      <Body message={problem} closes={problem === error.value} />
    </div>
  );
}

/** @param {{message: Message, closes: boolean}} props */
function Body({ message, closes }) {
  const { text, action } = message;
  function act() {
    dismiss(message);
    action?.run();
  }
  return (
    <>
      <p>{text}</p>
      {action && (
        <button type="button" class="button" onClick={act}>
          {action.label}
        </button>
      )}
      {closes && <IconButton icon="close" label="Dismiss" onClick={() => dismiss(message)} />}
    </>
  );
}
