/** Beyond this, about 25 days, setTimeout fires at once. */
const LONGEST_MILLISECONDS = 2 ** 31 - 1;

/** A setTimeout for any delay, which gives the function that cancels it. It does not keep the process alive. */
export function setLongTimeout(action: () => void, milliseconds: number): () => void {
  let timer: NodeJS.Timeout;
  const wait = (left: number): void => {
    const step = Math.min(left, LONGEST_MILLISECONDS);
    timer = setTimeout(() => (left > step ? wait(left - step) : action()), step).unref();
  };
  wait(milliseconds);
  return () => clearTimeout(timer);
}
