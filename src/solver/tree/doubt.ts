/** How far a number is from whole: the larger, the more a branch on it decides. */
export const doubtOf = (count: number): number => Math.abs(count - Math.round(count));
