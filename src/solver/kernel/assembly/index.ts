// What the kernel exports. `../calls.ts` declares the same for its callers.
export { allocateZeros, fill, release, releaseAll } from './heap';
export { help, isBusy, runJob } from './jobs';
export { newJoins } from './joins';
export { listHeads, newListing, releaseListing, writeListing } from './listing';
export { combineRows, eliminate, multiplySparse, priceColumns, squareRows } from './matrix';
export { trace } from './label';
export { newPool } from './pool';
export { newRules, setCutTables, setSignatureTables } from './rules';
export { newScratch, releaseScratch } from './scratch';
export { newSweep, pairSweeps, releaseSweep, takeTally } from './sweep';
