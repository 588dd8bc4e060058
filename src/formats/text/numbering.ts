/** Numbers names from 0 as they first appear. */
export interface Numbering {
  readonly names: readonly string[];
  readonly numbers: ReadonlyMap<string, number>;
  numberOf(name: string): number;
}

export function numbering(): Numbering {
  const names: string[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (name: string): number => {
    const known = numbers.get(name);
    if (known !== undefined) return known;
    numbers.set(name, names.length);
    return names.push(name) - 1;
  };
  return { names, numbers, numberOf };
}
