/** Bytes 0x80 to 0x9F. Node 20's own decoder reads Windows-1252 as Latin-1, which loses these. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const DOS_END_OF_FILE = 0x1a;

function windows1252(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

/** Without a mark, UTF-16 shows in its digits and separators: a zero in every other byte. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 2048);
  let [little, big] = [0, 0];
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[2 * pair], bytes[2 * pair + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (Math.max(little, big) < Math.max(2, pairs / 8)) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder('utf-8', { fatal: !marked }).decode(bytes);
  } catch {
    return windows1252(bytes);
  }
}

/** UTF-8 and UTF-16, with or without a mark, else Windows-1252. The padding that old tools leave at the end goes. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === DOS_END_OF_FILE)) end--;
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, end);
}
