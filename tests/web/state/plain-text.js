// Stands in for Python's reading of the text view, for lines with plain names and whole numbers.

export function parseText(text) {
  const network = { sources: [], sinks: [], edges: [] };
  const errors = [];
  text.split("\n").forEach((line, index) => {
    const words = line.split("#")[0].match(/[^\s,]+/g) ?? [];
    const [from, to, capacity] = words;
    if (from === "source:") network.sources.push(...words.slice(1));
    else if (from === "sink:") network.sinks.push(...words.slice(1));
    else if (words.length === 3 && /^\d+$/.test(capacity))
      network.edges.push({ from, to, capacity });
    else if (from) errors.push({ line: index + 1, message: "cannot be read" });
  });
  return errors.length > 0 ? { errors } : { network };
}
