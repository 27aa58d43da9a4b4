// Tells another project at pyflow's address from a server that is down or has a passing fault.

const PAGE_MARK = "pyflow-site";
const WORKER_MARK = 'const BUILD = {"version"';
const PASSING_FAULTS = [408, 425, 429];

/** @param {string} address */
export const isLoopback = (address) =>
  /^(127\.[\d.]+|\[::1\]|(.+\.)?localhost)$/.test(new URL(address).hostname);

/**
 * The server's answer, or null if it is pyflow's own or shows nothing either way.
 * @param {string} address
 * @param {string} mark Text that pyflow's file of this name holds.
 */
async function foreignAnswer(address, mark) {
  try {
    // "reload" also puts our page out of the browser's cache, which would otherwise show it again.
    const response = await fetch(address, { cache: "reload", redirect: "manual" });
    if (response.status >= 500 || PASSING_FAULTS.includes(response.status)) return null;
    return (await response.text()).includes(mark) ? null : response;
  } catch {
    return null;
  }
}

/**
 * Whether the server has neither our page nor our service worker, and something else instead.
 * @param {string} folder The site's address.
 */
export async function hasSuccessor(folder) {
  const page = await foreignAnswer(folder, PAGE_MARK);
  const worker = page && (await foreignAnswer(`${folder}sw.js`, WORKER_MARK));
  if (!page || !worker) return false;
  // A host may answer 404 between deployments, or ask for a sign-in. On the user's own computer
  // those answers come from another program.
  return isLoopback(folder) || (page.ok && (worker.ok || [404, 410].includes(worker.status)));
}
