// What each sink receives, each source sends and each commodity comes to, over all maximum flows.

import { useRef } from "preact/hooks";
import { formatQuantity, toNumber } from "../../model/number-text.js";
import { askForFindings, findings, isFinding } from "../../state/findings.js";
import { isFair, setFair, solution } from "../../state/solving.js";
import { BarChart } from "../../ui/BarChart.jsx";
import { Checkbox } from "../../ui/fields.jsx";
import { Section, Shortlist, inUnit, nodeInList } from "../sections.jsx";
import { useLighting } from "../stage.jsx";

/** @import { ShareJson as Share } from "../../generated/bridge.js" */
/** @import { Solution, Terminal } from "../../model/types.js" */
/** @import { Bar } from "../../ui/BarChart.jsx" */
/** @typedef {{answer: Solution}} Props */

const varies = (/** @type {Share} */ { least, most }) => least !== most;

/** Whether the ranges would have taken too long to come unasked. @param {Solution} answer */
const lacksRanges = ({ terminals }) =>
  terminals.length > 2 && findings.value?.shares === null && !findings.value.priced;

/**
 * An amount as a bar, with its range if other maximum flows differ.
 * @param {string} amount @param {Share | undefined} share @param {number} whole
 */
function amountOrRange(amount, share, whole) {
  if (!share || !varies(share)) {
    return { value: toNumber(amount) / whole, text: formatQuantity(amount) };
  }
  return {
    value: toNumber(share.least) / whole,
    upTo: toNumber(share.most) / whole,
    text: `${formatQuantity(share.least)} to ${formatQuantity(share.most)}`,
    detail: `fair share ${formatQuantity(share.fair)}`,
  };
}

/** @param {Props} props */
export function Shares({ answer }) {
  const { sinks = [], sources = [] } = findings.value?.shares ?? {};
  return (
    <>
      <Commodities answer={answer} />
      <Terminals answer={answer} role="sink" title="What arrives" shares={sinks} />
      <Terminals answer={answer} role="source" title="What is sent" shares={sources} />
      {lacksRanges(answer) && (
        <button
          type="button"
          class="button"
          disabled={isFinding.value}
          onClick={() => askForFindings({ shares: true })}
        >
          Find the least, most and fair share of each
        </button>
      )}
    </>
  );
}

/** It stays put while the network is solved again, so that it keeps the keyboard's focus. */
export function FairSwitch() {
  const isOffered = useRef(false);
  const [answer, found] = [solution.value, findings.value];
  if (answer) {
    const { sinks = [], sources = [] } = found?.shares ?? {};
    isOffered.current = lacksRanges(answer) || [...sinks, ...sources].some(varies);
  }
  if (!isOffered.current && !isFair.value) return null;
  return (
    <Checkbox checked={isFair.value} onChange={setFair}>
      Draw the flow with fair shares
    </Checkbox>
  );
}

/** @param {Props} props */
function Commodities({ answer }) {
  const amounts = Object.entries(answer.commodities ?? {});
  if (amounts.length === 0) return null;
  const shares = findings.value?.shares?.commodities;
  const bars = amounts.map(([name, amount]) => ({
    label: name,
    ...amountOrRange(
      amount,
      shares?.find(({ id }) => id === name),
      toNumber(answer.value ?? "0"),
    ),
  }));
  return (
    <Section title="Commodities" aside={inUnit(shares ? "" : "in this flow")}>
      <BarChart label="Commodities" bars={bars} most={1} />
    </Section>
  );
}

/** @param {Props & {role: Terminal["role"], title: string, shares: Share[]}} props */
function Terminals({ answer, role, title, shares }) {
  const lighting = useLighting();
  const terminals = answer.terminals.filter((terminal) => terminal.role === role);
  if (terminals.length < 2 && !terminals.some(({ limit }) => limit)) return null;
  const shareOf = new Map(shares.map((share) => [share.id, share]));
  const short = role === "sink" ? (findings.value?.short ?? []) : [];
  const kindOf = new Map(short.map(({ id, kind }) => [id, kind]));

  /** @param {Terminal} terminal */
  function badgeOf({ id, short: missing }) {
    const [kind, share] = [kindOf.get(id), shareOf.get(id)];
    if (kind === "always" && !(share && varies(share))) {
      return `short by ${formatQuantity(missing ?? "0")}`;
    }
    return kind && { "cut off": "cut off", always: "always short", may: "may go short" }[kind];
  }

  /** @param {Terminal} terminal @returns {Bar} */
  function barOf(terminal) {
    const { id, amount, limit } = terminal;
    const bar = amountOrRange(amount, shareOf.get(id), toNumber(limit ?? answer.value ?? "0"));
    const badge = badgeOf(terminal);
    return {
      ...bar,
      label: (
        <>
          {nodeInList(id)} {badge && <span class="badge warn">{badge}</span>}
        </>
      ),
      text: bar.text + (limit ? ` of ${formatQuantity(limit)}` : ""),
      tone: badge ? "cut" : "flow",
      handlers: lighting({ nodes: [id], edges: [] }),
    };
  }

  /** The most that a sink can be short by, or its demand while that is not known. */
  const atRisk = (/** @type {Terminal} */ { id, limit }) =>
    kindOf.has(id) ? toNumber(limit ?? "0") - toNumber(shareOf.get(id)?.least ?? "0") : 0;
  const worstFirst = terminals.toSorted((a, b) => atRisk(b) - atRisk(a));
  const scope = shares.some(varies)
    ? "over all maximum flows"
    : shares.length
      ? ""
      : "in this flow";
  return (
    <Section title={title} aside={inUnit(scope)}>
      <Shortlist label={title} items={worstFirst} barOf={barOf} most={1} />
    </Section>
  );
}
