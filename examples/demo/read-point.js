const NUMBER = String.raw`\d+(?:\.\d*)?|\.\d+`;
const ANGLE = String.raw`([+-]?)(${NUMBER}) ?(?:° ?(?:(${NUMBER}) ?['′’] ?(?:(${NUMBER}) ?["″”])?)?)? ?([NSEW]?)`;
const PAIR = new RegExp(String.raw`^[([]? ?${ANGLE}(?: ?[,;] ?| |(?<=[NSEW]))${ANGLE} ?[)\]]?$`);
const MAX_LENGTH = 100;

function readAngle([sign, degrees, minutes = 0, seconds = 0, hemisphere]) {
  const size = Number(degrees) + minutes / 60 + seconds / 3600;
  const isValid = minutes < 60 && seconds < 60 && !(sign === '-' && hemisphere);
  return {
    degrees: sign === '-' || /[SW]/.test(hemisphere) ? -size : size,
    axis: /[NS]/.test(hemisphere) ? 'lat' : hemisphere && 'lon',
    isValid,
  };
}

/** `[lat, lon]` from a text such as "49, 8.2" or 48°51'N 2°21'E, or null if it is no such pair. */
export function readPoint(text) {
  if (text.length > MAX_LENGTH) return null;
  const match = PAIR.exec(text.trim().replace(/\s+/g, ' ').replaceAll('−', '-').toUpperCase());
  if (!match) return null;
  const [first, second] = [match.slice(1, 6), match.slice(6)].map(readAngle);
  if (!first.isValid || !second.isValid || (first.axis && first.axis === second.axis)) return null;
  const isSwapped = first.axis === 'lon' || second.axis === 'lat';
  return isSwapped ? [second.degrees, first.degrees] : [first.degrees, second.degrees];
}
