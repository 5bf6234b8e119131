const SETTINGS: Record<string, string> = {
  'cumulative or --incremental': 'Basis',
  'values-are amounts': 'Cells hold',
  'development-grain': 'Development',
  development: 'Age or date',
  value: 'Amounts',
  group: 'Split by',
};

/** A message for the window or a report, where a command-line flag means nothing: it names the setting instead. */
export function withoutFlags(message: string): string {
  return message
    .replace(/ \(--[^)]+\)/g, '')
    .replace(
      /(?<=^|\s)--(cumulative or --incremental|values-are amounts|[a-z][a-z-]+)/g,
      (_, flag: string) =>
        `the setting "${SETTINGS[flag] ?? flag[0].toUpperCase() + flag.slice(1).replaceAll('-', ' ')}"`,
    )
    .replaceAll('give the setting', 'use the setting');
}
