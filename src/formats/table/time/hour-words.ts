// The headers that people give columns of windows and stays.
import { anyOf, isPerUnit, wordsOf, type WordTest } from '../header-words.js';
import { headerUnit, timeUnitNamed } from './unit-words.js';
import { WEEKDAYS } from './written-times.js';

export type Side = 'opens' | 'closes';

/** `sure`: by its header alone. `likely`: if its cells agree. `possible`: never unasked, but worth a warning. */
export type Certainty = 'sure' | 'likely' | 'possible';

export interface HourHeader {
  window?: Certainty;
  /** The end of a window that a single time under it is. */
  side?: Side;
  stay?: Certainty;
}

const isWindow = anyOf(`
  windows? tw timewindows? timeslots? timeframes? *zeitfenster *fenster creneaux? fenetres? plages? ventanas? franjas?
  *venster finestra fascia janelas? horaires horarios? orari[o]? openinghours openingstijd(?:en)? openingsuren
  (?:offnungs|oeffnungs|geschafts|annahme|warenannahme)zeit(?:en)?`);

const isHours = anyOf('hours hrs times zeiten *zeiten heures horas horaires horarios? orari[o]? tijden uren slots?');
const isTime = anyOf(
  'time hour zeit uhrzeit uhr lieferzeit anlieferzeit heure horaire horaria oraria temps hora tiempo tijd ora tempo',
);

/** These say "open" of a whole window as well as of its start. */
const isOpen = anyOf(`
  open opens opening opentime geoffnet offen offnet offnung oeffnung ouvert ouverture ouvre abierto apertura abre geopend
  aperto abertura`);
const isFrom = anyOf(`
  from starts? starttime begins? after early ready readytime earliest von ab beginn anfang startzeit fruhe?st* fruehest* debut
  tôt desde inicio van vanaf begintijd starttijd vroegst* dalle inizio`);
const isUntil = anyOf(`
  to until till? ends? endtime finish close closes closing closetime before by late due duetime duedate latest deadline
  cutoff bis ende endzeit spatest* spaetest* schlie(?:ss|ß)* schluss fin ferme fermeture jusqu tard limite hasta cierre
  cierra tot eind* sluit* uiterlijk laatst* alle fine chiusura fim`);
const isSureEnd = anyOf(`
  earliest latest deadline readytime duetime duedate opentime closetime fruhe?st* fruehest* spatest* spaetest*`);

const isStay = anyOf(`
  stay stays dwell dwelltime servicetime serviceduration stoptime aufenthalt* verweil*
  (?:service|stand|stopp?|halte|lade|entlade|ablade|bedien|besuchs|bearbeitungs)(?:zeit|dauer) lieferdauer
  (?:service|stop|los|laad|bezoek|verblijf)s?(?:tijd|duur) sosta permanencia`);
const isService = anyOf(`
  service svc serv stop visit (?:un|off)?load(?:ing)? handling job task work site onsite drop dropoff entladung entladen
  arret visite dechargement intervention servicio parada visita descarga servizio scarico servico`);
const isDuration = anyOf('duration dur dauer duree duracion duur durata duracao length');

/** These change nothing about what a column of times is. */
const isFiller = anyOf(`
  delivery deliver deliveries receiving business trading working store shop customer client visit service arrival arrive
  available availability allowed accepted preferred requested access pickup collection appointment later earlier
  than at on of the per in is date avg average est estimated expected hh mm ss hhmm local min max lower upper lb ub first second am pm morning
  afternoon lieferung anlieferung liefer ankunft annahme warenannahme livraison arrivee reception entrega llegada
  levering consegna de du d l la le au plus a en di da del sur place \\d+`);

const isOther = anyOf(`
  \\p{Sc} % costs? price fee charge rate penalty ids? nr number count code type status level name zone travel drive driving
  transit lead wait waiting order ordered created updated modified invoice payment contract actual planned eta departure
  shift driver vehicle route total`);

/** Hours at which nobody may come. */
const isBreak = anyOf(
  'break lunch *pause siesta except excluded no not closed blocked blackout unavailable sperr* keine?',
);
const isWeekday = anyOf(WEEKDAYS);

const isKnown: WordTest = (words) =>
  words.every(
    (word) =>
      timeUnitNamed(word) ||
      [isWindow, isHours, isTime, isOpen, isFrom, isUntil, isStay, isService, isDuration, isFiller, isWeekday].some(
        (test) => test([word]),
      ),
  );

function wordsIn(header: string): string[] {
  // Some short words are an end only where they stand last. French "tôt" is early, and Dutch "tot" is until.
  const spaced = wordsOf(
    header
      .replace(/(?<!\p{L})à\s*$/iu, 'until')
      .replace(/(?<!\p{L})de\s*$/iu, 'from')
      .replace(/^closed$/i, 'closes'),
  )
    .flatMap((word) =>
      word
        .replace(/^tw(?=start|end|open|close|from|to|min|max)|^(?:time)?window(?=start|end)/, '$& ')
        .split(/ |(?<=\D)(?=\d)/),
    )
    .join(' ');
  return spaced
    .replace('plus tot', 'tôt')
    .replace(/\bnot? (?:before|earlier)/, 'earliest')
    .replace(/\bnot? (?:after|later)/, 'latest')
    .split(' ');
}

function sideOf(words: string[]): Side | undefined {
  const [from, until] = [isFrom(words), isUntil(words)];
  const last = words.findLast((word) => !/^\d+$/.test(word)) ?? '';
  // "Latest start" is a close, but "Earliest finish" no opening.
  if (from && until) return words.includes('latest') && !words.includes('earliest') ? 'closes' : undefined;
  if (until) return isOpen(words) && anyOf('clos* schlie* fermeture cierre')(words) ? undefined : 'closes';
  if (from) return 'opens';
  if (isWindow(words) || isHours(words) || isTime(words)) {
    if (/^(?:max|upper|ub)$/.test(last) || words[0] === 'max') return 'closes';
    if (/^(?:opens?|lower|lb)$/.test(last) || (last === 'min' && words.includes('tw')) || words[0] === 'min')
      return 'opens';
  }
  return isOpen(words) && !isHours(words) && !isWindow(words) ? 'opens' : undefined;
}

function stayOf(header: string, words: string[], isPlain: boolean): Certainty | undefined {
  const { unit, clock } = headerUnit(header);
  // "Load (m)" is in metres, and "Job(s)" a plural.
  const hasUnit =
    clock === 'min' || (unit !== undefined && !words.includes('m') && !/(?<!service|[\s\d])\(s\)/i.test(header));
  if (isStay(words) || (isService(words) && (isDuration(words) || isTime(words) || hasUnit)))
    return isPlain ? 'sure' : 'possible';
  if (isPlain && ((isDuration(words) && !words.includes('length')) || words.join() === 'service'))
    return hasUnit ? 'sure' : 'likely';
  return (isDuration(words) && !words.includes('length')) || (isPlain && (hasUnit ? unit !== 'h' : isTime(words)))
    ? 'possible'
    : undefined;
}

function windowOf(words: string[], side: Side | undefined, isPlain: boolean): Certainty {
  if (isBreak(words)) return 'possible';
  if (!isPlain) return isWindow(words) || isSureEnd(words) || (isOpen(words) && isHours(words)) ? 'likely' : 'possible';
  const isSure =
    isWindow(words) ||
    isSureEnd(words) ||
    (isOpen(words) && (isHours(words) || isFrom(words) || isUntil(words))) ||
    (words.includes('hours') && anyOf('delivery receiving business trading')(words)) ||
    (words.includes('time') && anyOf('slots?')(words)) ||
    (side !== undefined && isTime(words)) ||
    words.join(' ') === 'due date';
  if (isSure) return 'sure';
  return side ||
    [isHours, isTime, isOpen, isFrom, isWeekday, isService, anyOf('availab* appointment')].some((test) => test(words))
    ? 'likely'
    : 'possible';
}

export function hourHeader(written: string): HourHeader {
  // "Order time" is when it was placed, and "Order service time" a stay.
  const header = written.replace(/^orders?[ _.-]*(?=.*(?:window|service|duration|earliest|latest))/i, '');
  const words = wordsIn(header);
  if (isOther(words)) return isWindow(words) || isHours(words) ? { window: 'possible' } : {};
  // A remark in brackets may say anything, as in "Window (optional)".
  const isPlain = !isPerUnit(header) && isKnown(wordsIn(header.replace(/(?<=\S.*)(?:\([^)]*\)|\[[^\]]*\])/g, ' ')));
  const side = sideOf(words);
  const mayBeStay = !side && !isWindow(words) && !isOpen(words) && !isBreak(words);
  return { window: windowOf(words, side, isPlain), side, stay: mayBeStay ? stayOf(header, words, isPlain) : undefined };
}
