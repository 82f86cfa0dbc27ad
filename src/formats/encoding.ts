import { isUtf8 } from 'node:buffer';
import type { Diagnostic } from '../model/diagnostic.js';

/** Bytes 0x80 to 0x9F. Node 20's own decoder reads Windows-1252 as Latin-1, which loses these. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const DOS_END_OF_FILE = 0x1a;

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/.source;

const latin1 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

const windows1252 = (char: string): string => WINDOWS_1252[char.charCodeAt(0) - 0x80] ?? char;

/** Either Windows-1252 throughout, or UTF-8 into which a few such bytes were pasted. The majority decides. */
function decodeLegacy(bytes: Uint8Array): string {
  const text = latin1(bytes).replace(/^\xef\xbb\xbf/, '');
  const pieces = new RegExp(`${UTF8_SEQUENCE}|[\\x80-\\xff]`, 'g');
  let lead = 0;
  for (const [piece] of text.matchAll(pieces)) lead += piece.length > 1 ? 1 : -1;
  if (lead < 0) return text.replace(/[\x80-\x9f]/g, windows1252);
  return text.replace(pieces, (piece) =>
    piece.length > 1 ? Buffer.from(piece, 'latin1').toString() : windows1252(piece),
  );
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
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : decodeLegacy(bytes);
}

/** UTF-8 and UTF-16, with or without a mark, else Windows-1252. The padding that old tools leave at the end goes. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === DOS_END_OF_FILE)) end--;
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, end);
}

/** What Cyrillic, Greek and East Asian code pages look like as Windows-1252, and western words never do. */
const GARBLED = /[¡-ÿ]{4}|[¡-ÿ][¢¤-¨ª¬¯±¶-¹¼-¾]|[¢¤-¨ª¬¯±¶-¹¼-¾][¡-ÿ]/;

/** A warning if `text`, which was decoded from `bytes`, seems to be in a code page that is not read. */
export function doubtEncoding(bytes: Uint8Array, text: string, file: string): Diagnostic[] {
  const found = isUtf8(bytes) || utf16Order(bytes) ? null : GARBLED.exec(text);
  if (!found) return [];
  const lines = text.slice(0, found.index).split('\n');
  const message = `The file is not UTF-8, and as Windows-1252 it has "${found[0]}" here. If names look wrong, save it as UTF-8.`;
  return [{ severity: 'warning', code: 'file', message, file, line: lines.length, column: lines.at(-1)!.length + 1 }];
}
