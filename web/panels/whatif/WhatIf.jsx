// What if the network changes: trials, failures, plans and scenarios, each behind its question.

import { useLayoutEffect, useRef } from "preact/hooks";
import { missingPart } from "../../model/document.js";
import { problem } from "../../state/store.js";
import { dialog } from "../../state/view.js";
import { Segmented } from "../../ui/fields.jsx";
import { part } from "./changes.js";
import { Availability } from "./failures/Availability.jsx";
import { Pairs } from "./failures/Pairs.jsx";
import { Single } from "./failures/Single.jsx";
import { Headroom } from "./plan/Headroom.jsx";
import { Reinforce, askedGoal } from "./plan/Reinforce.jsx";
import { Upgrades } from "./plan/Upgrades.jsx";
import { Scenarios } from "./scenarios/Scenarios.jsx";
import { Trial } from "./trial/Trial.jsx";
import "./whatif.css";

/** @import { Part } from "./changes.js" */

/** @type {[Part, tab: string, name: string, question: string, import("preact").FunctionComponent][]} */
const PARTS = [
  ["trial", "Try", "", "What if this changes?", Trial],
  ["single", "Failures", "Single", "Which failure hurts most?", Single],
  ["pairs", "Failures", "Pairs", "Which two failures at once hurt most?", Pairs],
  ["availability", "Failures", "Availability", "How much can I count on?", Availability],
  ["upgrades", "Plan", "Upgrades", "What is worth widening alone?", Upgrades],
  ["headroom", "Plan", "Headroom", "How far can demand grow?", Headroom],
  ["reinforce", "Plan", "Reinforce", "What is the cheapest way to carry more?", Reinforce],
  ["scenarios", "Scenarios", "", "How do these futures compare?", Scenarios],
];

/** Each tab returns to the part that it last showed. */
const lastShown = new Map(PARTS.toReversed().map(([id, tab]) => [tab, id]));
const TABS = [...new Set(PARTS.map(([, tab]) => tab))].map(
  (tab) => /** @type {const} */ ([tab, tab]),
);

/** A button that leads to another part goes with its own, so the focus moves to the new question. @param {Part} shown */
function useHeading(shown) {
  const heading = useRef(/** @type {HTMLHeadingElement | null} */ (null));
  const last = useRef(shown);
  useLayoutEffect(() => {
    if (last.current !== shown && document.activeElement === document.body) {
      heading.current?.focus();
      heading.current?.parentElement?.scrollIntoView({ block: "nearest" });
    }
    last.current = shown;
  }, [shown]);
  return heading;
}

const writeReport = () => void (dialog.value = { name: "report", props: { goal: askedGoal() } });

export default function WhatIf() {
  const heading = useHeading(part.value);
  const missing = missingPart(problem.value);
  if (missing) return <p class="hint">{missing}</p>;
  const [, tab, , question, Body] = PARTS.find(([id]) => id === part.value) ?? PARTS[0];
  const siblings = PARTS.filter(([, other]) => other === tab);
  lastShown.set(tab, part.value);
  return (
    <>
      <div class="whatif-parts">
        <Segmented
          label="Topic"
          value={tab}
          options={TABS}
          onChange={(name) => (part.value = lastShown.get(name) ?? "trial")}
        />
        {siblings.length > 1 && (
          <Segmented
            label="Question"
            value={part.value}
            options={siblings.map(([id, , name]) => [id, name])}
            onChange={(id) => (part.value = id)}
          />
        )}
        <h3 ref={heading} tabIndex={-1}>
          {question}
        </h3>
      </div>
      <Body />
      <div class="whatif-foot">
        <span class="hint">The findings in one file, to send or print</span>
        <button type="button" class="button" onClick={writeReport}>
          Report…
        </button>
      </div>
    </>
  );
}
