// Whether a text reads like its script, or like the bytes of another encoding taken for it.
const share = (text: string, part: RegExp, whole: RegExp): number =>
  (text.match(part)?.length ?? 0) / (text.match(whole)?.length ?? 1);

const NOT_ASCII = /[^\0-\x7f]/g;

/** Western accents come one or two at a time, and symbols stand outside words. */
export function readsAsWestern(text: string): boolean {
  const oddity =
    /[\x80-\x9f]|[À-ÿ]{4}|(?<![a-z])(?:[À-ÿ]{3}|[À-ÿ]{2}(?![a-z]))(?![a-z])|[a-z][À-ÞŸ]|[ƒ†‡ˆ‰˜¤¦¨¬¯¶¸]|[£¥³¹¼¾±×÷][a-zà-ÿ]{2}|[a-z][£¥¹¼¾¿¡][a-z,;]|[\xa1-\xbf][\xa1-\xff]{2}/g;
  return share(text, oddity, NOT_ASCII) < 0.05;
}

/** Most Korean syllables start with a plain consonant, and end in a vowel or one of six others. */
export function readsAsKorean(text: string): boolean {
  const letters = text.match(NOT_ASCII) ?? [];
  const syllables = letters.filter((letter) => /[가-힣]/.test(letter));
  const everyday = syllables.filter((syllable) =>
    /^[^ᄁᄄᄈᄊᄍ][^ᅤᅫᅰ][ᆨᆫᆯᆷᆸᆼ]?$/.test(syllable.normalize('NFD')),
  );
  return syllables.length > 0.85 * letters.length && everyday.length > 0.65 * syllables.length;
}

/** Kana and common kanji in runs. Stray pairs of Western bytes give single kanji. */
export function readsAsJapanese(text: string): boolean {
  const runs = text.match(/[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2,}/g) ?? [];
  return (
    !text.slice(0, -1).includes('\ufffd') &&
    runs.join('').length > 0.7 * (text.match(NOT_ASCII)?.length ?? 0)
  );
}
