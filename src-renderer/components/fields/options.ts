export interface Option<T> {
  value: T;
  label: string;
}

/** Options labelled with their own values: `half-yearly` becomes "Half yearly". */
export function spelt<T extends string>(values: readonly T[]): Option<T>[] {
  return values.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1).replaceAll('-', ' ') }));
}

/** Options from a registry whose entries are labels or have one. */
export function labelled<T extends string>(registry: Record<T, string | { label: string }>): Option<T>[] {
  return (Object.keys(registry) as T[]).map((value) => {
    const entry: string | { label: string } = registry[value];
    return { value, label: typeof entry === 'string' ? entry : entry.label };
  });
}
