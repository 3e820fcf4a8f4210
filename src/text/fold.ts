/** Letters that carry their accent inside, so that Unicode does not take it off. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};

/** The words of a text, without case, accents or punctuation, in any Unicode normal form. */
export function foldedWords(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{Mn}'’‘`ʻʼ]/gu, '')
    .replace(/[ßæœøđðþłħıς]/g, (letter) => PLAIN_LETTERS[letter])
    // Puts Hangul syllables together again, so that one does not match the start of another.
    .normalize('NFC');
  return folded.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}
