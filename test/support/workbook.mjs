// Writes workbooks as XML, so that a test says just what the file holds and shares nothing with the reader.
import { strToU8, zipSync } from 'fflate';

const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MAIN = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="${OFFICE}"`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const escaped = (text) => String(text).replace(/[<&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function relationships(links) {
  const items = links.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${OFFICE}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${items.join('')}</Relationships>`;
}

/** A cell is a value, or `{ value, format, formula, error }`. */
function cellXml(cell, address, formats) {
  const { value, format, formula, error } = cell !== null && typeof cell === 'object' ? cell : { value: cell };
  if (format && !formats.includes(format)) formats.push(format);
  const start = `<c${address}${format ? ` s="${formats.indexOf(format) + 1}"` : ''}`;
  if (error) return `${start} t="e"><v>${error}</v></c>`;
  if (typeof value === 'string') return `${start} t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
  const content = (formula ? `<f>${formula}</f>` : '') + (typeof value === 'number' ? `<v>${value}</v>` : '');
  return content ? `${start}>${content}</c>` : `${start}/>`;
}

function sheetXml({ rows, hiddenRows = [], hiddenColumn, merges = [], addressed = true, after = '' }, formats) {
  const lines = Object.entries(rows).map(([index, cells]) => {
    const number = Number(index) + 1;
    const address = (at) => (addressed ? ` r="${String.fromCharCode(65 + at)}${number}"` : '');
    const attributes = (addressed ? ` r="${number}"` : '') + (hiddenRows.includes(number) ? ' hidden="1"' : '');
    return `<row${attributes}>${cells.map((cell, at) => cellXml(cell, address(at), formats)).join('')}</row>`;
  });
  const columns = hiddenColumn
    ? `<cols><col min="${hiddenColumn}" max="${hiddenColumn}" width="9" hidden="1"/></cols>`
    : '';
  const merged = merges.length
    ? `<mergeCells>${merges.map((area) => `<mergeCell ref="${area}"/>`).join('')}</mergeCells>`
    : '';
  return `<worksheet ${MAIN}>${columns}<sheetData>${lines.join('')}</sheetData>${merged}${after}</worksheet>`;
}

/** Each sheet is its rows, `{ chart: true }`, or `{ rows, hidden, hiddenRows, merges, … }`. */
export function workbook(named, { recalculates = false, date1904 = false } = {}) {
  const formats = [];
  const sheets = Object.entries(named).map(([name, sheet], at) => {
    const kind = sheet.chart ? 'chartsheet' : 'worksheet';
    const xml = sheet.chart
      ? `<chartsheet ${MAIN}><drawing r:id="rId1"/></chartsheet>`
      : sheetXml(Array.isArray(sheet) ? { rows: sheet } : sheet, formats);
    const entry = `<sheet name="${escaped(name)}" sheetId="${at + 1}"${sheet.hidden ? ' state="hidden"' : ''} r:id="rId${at + 1}"/>`;
    return { kind, xml, entry, path: `${kind}s/sheet${at + 1}.xml` };
  });
  const types = [
    ['workbook.xml', 'sheet.main'],
    ['styles.xml', 'styles'],
    ...sheets.map(({ path, kind }) => [path, kind]),
  ];
  const codes = formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>`);
  const styles = [0, ...formats.map((_, at) => 164 + at)].map((id) => `<xf numFmtId="${id}"/>`);
  const parts = {
    '[Content_Types].xml': `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.map(([path, type]) => `<Override PartName="/xl/${path}" ContentType="${TYPE}.${type}+xml"/>`).join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN}>${date1904 ? '<workbookPr date1904="1"/>' : ''}<sheets>${sheets.map(({ entry }) => entry).join('')}</sheets>${recalculates ? '<calcPr fullCalcOnLoad="1"/>' : ''}</workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...sheets.map(({ kind, path }) => [kind, path]),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(sheets.map(({ path, xml }) => [`xl/${path}`, xml])),
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}
