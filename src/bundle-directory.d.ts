/** The folder that holds the built bundles and highs.wasm. Set by scripts/build.mjs and vitest.config.mjs. */
declare const BUNDLE_DIRECTORY: string;
