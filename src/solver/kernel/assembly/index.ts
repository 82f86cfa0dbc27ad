// What the kernel exports. `../calls.ts` declares the same for its callers.
export { allocateZeros, fill, release } from './heap';
export { eliminateShared as eliminate, help, isBusy, multiplyShared as multiplySparse, runJob } from './jobs';
export { newJoins } from './joins';
export { listHeads, newListing, releaseListing, writeListing } from './listing';
export { combineRows, priceColumns, squareRows } from './matrix';
export { trace } from './label';
export { newPool } from './pool';
export { newRules, setCutTables, setSignatureTables } from './rules';
export { releaseAll } from './scratch';
export { newSweep, pairSweeps, releaseSweep, takeTally } from './sweep';
