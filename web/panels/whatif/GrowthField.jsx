// The field for a factor on every demand.

import { quantityProblem } from "../../model/number-text.js";
import { parse } from "../../model/quantity.js";
import { problem } from "../../state/store.js";
import { TextField } from "../../ui/fields.jsx";

/** Empty, or a finite number. @param {string} text */
export const amountProblem = (text) => (text ? quantityProblem(text, { finite: true }) : null);

export const hasDemands = () => problem.value.nodes.some(({ demand }) => parse(demand));

/** It is left out where no sink has a demand. @param {{value: string | undefined, onChange: (growth: string | undefined) => void}} props */
export function GrowthField({ value, onChange }) {
  if (!hasDemands()) return null;
  return (
    <div class="whatif-inline">
      <TextField
        label="Multiply every demand by"
        placeholder="1"
        value={value}
        check={amountProblem}
        onCommit={(text) => onChange(!text || parse(text)?.equals(1) ? undefined : text)}
      />
    </div>
  );
}
