// What the answer means: its bottleneck, who gets what, its routes, its loops and its proof.

import { edgeName, missingPart, nodeName } from "../../state/document.js";
import { solution, status } from "../../state/solving.js";
import { network, opening } from "../../state/store.js";
import { BarChart } from "../../ui/BarChart.jsx";
import { Icon } from "../../ui/Icon.jsx";
import { formatCount, formatQuantity, toNumber } from "../../ui/numbers.js";
import { useLighting } from "../stage.jsx";
import { LoopAudit, RemovedLoops } from "./Loops.jsx";
import { Section, Shortlist, walkText } from "./parts.jsx";
import "./answer.css";

/** @import { Network, Solution, Terminal } from "../../state/types.js" */
/** @typedef {{answer: Solution}} Props */

const WAITING = {
  solving: "Working out the answer…",
  waiting: "This network has no answer yet. Press Solve when you are ready.",
  refused: "This network has no answer as it stands. Mend what the message names, or undo.",
  incomplete: "",
  solved: "",
};

export function Answer() {
  const answer = solution.value;
  const notes = new Set([...(opening.value.notes ?? []), ...(answer?.notes ?? [])]);
  return (
    <>
      {answer ? (
        <Summary answer={answer} />
      ) : (
        <p class="muted waiting">{missingPart(network.value) ?? WAITING[status.value]}</p>
      )}
      {notes.size > 0 && (
        <div class="callout stack tight hint" data-testid="notes">
          {[...notes].map((note) => (
            <p key={note}>{note}</p>
          ))}
        </div>
      )}
      <LoopAudit />
      {answer && (
        <>
          <Bottleneck answer={answer} />
          <Commodities answer={answer} />
          <Terminals answer={answer} role="sink" title="What arrives" />
          <Terminals answer={answer} role="source" title="What is sent" />
          <Routes answer={answer} />
          <RemovedLoops answer={answer} />
          <Certificate answer={answer} />
        </>
      )}
    </>
  );
}

/** @param {Props} props */
function Summary({ answer }) {
  const sentences = answer.summary ?? [];
  return (
    <p
      class={answer.status === "optimal" ? "answer-summary" : "answer-summary callout warn"}
      data-testid="summary"
    >
      {sentences.join(" ")}
    </p>
  );
}

/** Each limit that the cut passes through, with its size. @param {Network} open @param {Solution} answer */
function limitsOf(open, { cut, flows }) {
  if (!cut || !flows) return [];
  const records = new Map(open.nodes.map((node) => [node.id, node]));
  const ofNodes = (
    /** @type {string[]} */ ids,
    /** @type {"capacity" | "supply" | "demand"} */ field,
  ) =>
    ids.map((id) => ({
      name: `${nodeName(open, id)} (its ${field})`,
      amount: records.get(id)?.[field] ?? "0",
      parts: { nodes: [id], edges: [] },
    }));
  const ofEdges = cut.edges.map((index) => ({
    name: edgeName(open, index),
    amount: flows[index].replace("-", ""),
    parts: { nodes: [], edges: [index] },
  }));
  return [
    ...ofEdges,
    ...ofNodes(cut.nodes, "capacity"),
    ...ofNodes(cut.supplies ?? [], "supply"),
    ...ofNodes(cut.demands ?? [], "demand"),
  ].sort((a, b) => toNumber(b.amount) - toNumber(a.amount));
}

/** @param {Props} props */
function Bottleneck({ answer }) {
  const lighting = useLighting();
  const limits = limitsOf(network.value, answer);
  if (limits.length === 0) return null;
  return (
    <Section title="Bottleneck" aside="minimum cut">
      <Shortlist
        label="Bottleneck"
        items={limits}
        barOf={({ name, amount, parts }) => ({
          ...amountBar(name, amount),
          tone: "cut",
          handlers: lighting(parts),
        })}
      />
    </Section>
  );
}

/** @param {string} label @param {string} amount */
const amountBar = (label, amount) => ({
  label,
  value: toNumber(amount),
  text: formatQuantity(amount),
});

/** @param {Props} props */
function Commodities({ answer }) {
  const amounts = Object.entries(answer.commodities ?? {});
  if (amounts.length === 0) return null;
  return (
    <Section title="Commodities">
      <BarChart
        label="Commodities"
        bars={amounts.map(([name, amount]) => amountBar(name, amount))}
      />
    </Section>
  );
}

/** @param {Terminal} terminal */
const shortfall = ({ role, short }) => (role === "sink" && short ? toNumber(short) : 0);

/** @param {Props & {role: Terminal["role"], title: string}} props */
function Terminals({ answer, role, title }) {
  const lighting = useLighting();
  const terminals = (answer.terminals ?? []).filter((terminal) => terminal.role === role);
  const hasLimit = (/** @type {Terminal} */ { limit }) => limit !== null && limit !== "inf";
  if (terminals.length < 2 && !terminals.some(hasLimit)) return null;

  /** @param {Terminal} terminal @returns {import("../../ui/BarChart.jsx").Bar} */
  function barOf(terminal) {
    const { id, amount, limit, short } = terminal;
    const isShort = shortfall(terminal) > 0;
    return {
      label: (
        <>
          {nodeName(network.value, id)}{" "}
          {isShort && <span class="badge warn">short by {formatQuantity(short ?? "0")}</span>}
        </>
      ),
      value:
        toNumber(amount) / toNumber(limit && hasLimit(terminal) ? limit : (answer.value ?? "0")),
      text:
        formatQuantity(amount) +
        (limit && hasLimit(terminal) ? ` of ${formatQuantity(limit)}` : ""),
      tone: isShort ? "cut" : "flow",
      handlers: lighting({ nodes: [id], edges: [] }),
    };
  }
  const worstFirst = terminals.toSorted((a, b) => shortfall(b) - shortfall(a));
  return (
    <Section title={title}>
      <Shortlist label={title} items={worstFirst} barOf={barOf} most={1} />
    </Section>
  );
}

/** @param {Props} props */
function Routes({ answer: { routes = [], routes_rest: rest = "0" } }) {
  const lighting = useLighting();
  if (routes.length === 0) return null;
  return (
    <Section title="Routes" aside="point at one to see it">
      <Shortlist
        label="Routes"
        items={routes}
        barOf={(route) => ({
          ...amountBar(walkText(route.nodes), route.amount),
          handlers: lighting(route),
        })}
      />
      {toNumber(rest) > 0 && (
        <p class="hint">
          Beyond these {formatCount(routes.length)}, other routes carry{" "}
          {formatQuantity(rest, network.value.unit)}.
        </p>
      )}
    </Section>
  );
}

/** @param {Props} props */
function Certificate({ answer: { certificate = [], prices = [] } }) {
  const lighting = useLighting();
  return (
    <>
      {prices.length > 0 && (
        <Section title="Node prices" aside="the worth of one more unit there">
          <Shortlist
            label="Node prices"
            items={prices}
            barOf={([id, price]) => ({
              ...amountBar(nodeName(network.value, id), price),
              tone: "muted",
              handlers: lighting({ nodes: [id], edges: [] }),
            })}
          />
        </Section>
      )}
      <Section title="Certificate" aside="checked independently">
        <ul class="checks" data-testid="certificate">
          {certificate.map((sentence) => (
            <li key={sentence}>
              <Icon name="check" /> {sentence}
            </li>
          ))}
        </ul>
      </Section>
    </>
  );
}
