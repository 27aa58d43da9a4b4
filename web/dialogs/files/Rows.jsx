// The first rows of a table as they will be read, under the role of each column.

import { useMemo } from "preact/hooks";
import { formatQuantity, quantityProblem } from "../../model/number-text.js";
import { choosingRole, roleOf } from "./choices.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Document, TablePreview, ReadOptions as Options } from "../../generated/bridge.js" */
/** @import { Change } from "./choices.js" */
/** @typedef {{head: ComponentChildren, cells: ComponentChildren[], look?: string}} Column */
/** @typedef {{table: TablePreview, options: Options, change: Change}} Props */

const ROWS = 6;

/** @type {Record<string, string>} */
const ROLE_NAMES = {
  from: "From",
  to: "To",
  capacity: "Capacity",
  reverse: "Reverse capacity",
  min: "Minimum",
  gain: "Gain",
  cost: "Cost",
  flow: "Flow",
  mtbf: "Time between failures",
  mttr: "Time to repair",
  upgrade_cost: "Upgrade cost per unit",
  upgrade_limit: "Upgrade limit",
  label: "Label",
  two_way: "Two-way?",
  one_way: "One-way?",
  direction: "Direction",
  open: "In service?",
  closed: "Closed?",
  unit: "Unit",
  node: "Node",
  x: "X",
  y: "Y, downward",
  north: "Y, northward",
  supply: "Supply",
  demand: "Demand",
  role: "Source or sink?",
  commodity: "Commodity",
  mix: "Mix",
  priority: "Priority",
};

const roleName = (/** @type {string} */ role) => ROLE_NAMES[role.replace(/^node_/, "")] ?? role;

/** @param {string} cell */
const figure = (cell) => (quantityProblem(cell, { signed: true }) ? cell : formatQuantity(cell));

/** A cell, and beside it what it becomes if that differs. @param {string} given @param {string} [read] */
function asRead(given, read) {
  if (!read || figure(given) === figure(read)) return given;
  return (
    <>
      <span class="muted">{given} → </span>
      {figure(read)}
    </>
  );
}

/** @param {{columns: Column[]}} props */
function Grid({ columns }) {
  return (
    <div class="import-rows" role="region" aria-label="The first rows" tabIndex={0}>
      <table class="table">
        <thead>
          <tr>
            {columns.map(({ head, look }, index) => (
              <th key={index} scope="col" class={look}>
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {columns[0]?.cells.map((_, row) => (
            <tr key={row}>
              {columns.map(({ cells, look }, index) => (
                <td key={index} class={look}>
                  {cells[row]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** What a column does if it has no role of its own. @param {TablePreview} table @param {number} column */
function sideJob({ in_formulas, units }, column) {
  if (in_formulas.includes(column)) return "In the formula";
  return units.includes(column) ? "Units of a column" : "";
}

/** @param {Props & {column: number}} props */
function RolePicker({ table, column, options, change }) {
  const name = table.columns[column] || `Column ${column + 1}`;
  const role = roleOf(options, table, column);
  const aside = role ? "" : sideJob(table, column);
  if (table.offered.length === 0) return <>{name}</>;
  return (
    <>
      <span>{name}</span>
      <select
        aria-label={`Use ${name} as`}
        class={role || aside ? "used" : ""}
        value={role ?? aside}
        onChange={(event) =>
          change(choosingRole(options, table, column, event.currentTarget.value))
        }
      >
        {aside && (
          <option key="aside" value={aside} disabled>
            {aside}
          </option>
        )}
        {!table.in_formulas.includes(column) && (
          <option key="" value="">
            Not used
          </option>
        )}
        {table.offered.map((offered) => (
          <option key={offered} value={offered}>
            {roleName(offered)}
          </option>
        ))}
      </select>
    </>
  );
}

/** @param {Props} props */
export function Rows({ table, options, change }) {
  const { columns, rows, ends, roles, formulas, read } = table;
  const isUsed = (/** @type {number} */ column) =>
    Boolean(roleOf(options, table, column) ?? sideJob(table, column));
  // Used columns come first in a wide table, but none moves while the user is choosing.
  const order = useMemo(
    () => [...columns.keys()].sort((a, b) => Number(isUsed(b)) - Number(isUsed(a))),
    [JSON.stringify(columns), table.job],
  );
  const fixed = (ends[0]?.length === 1 ? ["Node"] : ends[0] ? ["From", "To"] : []).map(
    (head, end) => ({ head, cells: ends.map((row) => row[end]) }),
  );
  const given = order.map((column) => {
    const cells = read[Object.keys(roles).find((role) => roles[role] === column) ?? ""];
    return {
      head: <RolePicker {...{ table, column, options, change }} />,
      cells: rows.map((row, index) => asRead(row[column], cells?.[index])),
      look: isUsed(column) ? "" : "muted",
    };
  });
  const computed = Object.keys(read)
    .filter((role) => role in formulas || (role === "capacity" && !(role in roles)))
    .map((role) => ({
      head: `${roleName(role)} as read`,
      cells: read[role].map(figure),
      look: "computed",
    }));
  return <Grid columns={[...fixed, ...given, ...computed]} />;
}

/** @param {{network: Document}} props */
export function FirstEdges({ network }) {
  const edges = network.edges.slice(0, ROWS);
  const columns = [
    { head: "From", cells: edges.map((edge) => edge.from) },
    { head: "To", cells: edges.map((edge) => edge.to) },
    { head: "Capacity", cells: edges.map((edge) => formatQuantity(edge.capacity)) },
  ];
  return <Grid columns={columns} />;
}
