/**
 * The package.json of dist/cjs. A bundler reads the nearest one, so this has a `browser` field of its own.
 * @param {string} runtime The runtime's folder, from there.
 * @param {Record<string, string>} [others] Further files that a browser gets in place of others.
 * @returns {string}
 */
export function commonJsManifest(runtime, others = {}) {
  const browser = { [`${runtime}/binary/platform.js`]: `${runtime}/binary/web.js`, ...others };
  return `${JSON.stringify({ type: "commonjs", sideEffects: false, browser }, null, 2)}\n`;
}
