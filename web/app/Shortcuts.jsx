import { KEY_GUIDE } from "../graph/editing/commands.js";
import { Dialog } from "../ui/Dialog.jsx";
import { COMMAND_GROUPS } from "./commands.js";
import { shortcutText } from "./keyboard.js";

/** @type {Record<string, {label: string, keys?: string[]}[]>} */
const GROUPS = { ...COMMAND_GROUPS, "On the drawing": KEY_GUIDE };

/** @param {{onClose: () => void}} props */
export default function Shortcuts({ onClose }) {
  return (
    <Dialog title="Keyboard shortcuts" wide onClose={onClose}>
      <div class="shortcuts" tabIndex={0} role="group" aria-label="Shortcuts">
        {Object.entries(GROUPS).map(([title, commands]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {commands.map(
                ({ label, keys }) =>
                  keys && (
                    <div key={label}>
                      <dt>{label}</dt>
                      <dd>
                        <kbd>{shortcutText(keys[0])}</kbd>
                      </dd>
                    </div>
                  ),
              )}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
