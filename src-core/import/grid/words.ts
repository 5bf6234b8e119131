/** Lower case without accents, with camelCase and punctuation turned into single spaces. */
export function plainWords(text: string): string {
  return text
    .slice(0, 300)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** Each entry is a whole word; * stands for any letters. */
export function anyOf(words: string): RegExp {
  return new RegExp(
    `(?:^| )(?:${words
      .trim()
      .split(/\s*,\s*/)
      .join('|')
      .replaceAll('*', '\\S*')})(?= |$)`,
    'u',
  );
}
