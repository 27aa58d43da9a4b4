// The network that a first visit opens: small enough to take in at a glance, with a bottleneck in
// the middle, and with work for all three phases of mass balancing.

const PIPES = [
  ["Reservoir", "North", "12"],
  ["Reservoir", "South", "13"],
  ["North", "Hill", "9"],
  ["North", "South", "6"],
  ["South", "River", "11"],
  ["Hill", "Town", "15"],
  ["River", "Hill", "5"],
  ["River", "Town", "10"],
];

export const welcome = {
  name: "welcome",
  group: "",
  method: "mbt",
  note: "",
  network: {
    pyflow: 1,
    title: "Water for a town",
    unit: "L/s",
    sources: ["Reservoir"],
    sinks: ["Town"],
    edges: PIPES.map(([from, to, capacity]) => ({ from, to, capacity })),
  },
};
