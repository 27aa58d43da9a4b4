// Repeatable random choices for property tests.

/** Returns a function that picks one item of a list. */
export function seededPick(seed) {
  let state = seed;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  // Small seeds begin with small numbers.
  for (let count = 0; count < 3; count++) random();
  return (list) => list[Math.floor(random() * list.length)];
}
