// The library. Whatever is exported here is released for good, and test/library/exports.test.ts pins the list.
export { solve } from './library/solve.js';
export type { FleetInput, LocationInput, RoutingInput, SolveInput, SolveOptions } from './library/types.js';
export type { Diagnostic } from './model/diagnostic.js';
export type { SolveEvent, SolveResult } from './model/result.js';
