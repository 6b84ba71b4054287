type Properties = [holder: object, names: string[]];

/**
 * Notes some properties before the program runs. The result runs an action with those values back in place.
 * `isSample` picks the properties that are enough to tell whether any was replaced.
 */
export function keepOriginals(
  properties: Properties[],
  isSample: (holder: object, name: string) => boolean = () => true,
): <Value>(action: () => Value) => Value {
  const kept = properties.flatMap(([holder, names]) =>
    names.map((name) => ({ holder, name, original: Reflect.get(holder, name) as unknown })),
  );
  const samples = kept.filter(({ holder, name }) => isSample(holder, name));
  const isReplaced = ({ holder, name, original }: (typeof kept)[number]): boolean =>
    Reflect.get(holder, name) !== original;

  return (action) => {
    if (!samples.some(isReplaced)) return action();
    const replaced = kept.filter(isReplaced);
    const mocks = replaced.map(({ holder, name }): unknown => Reflect.get(holder, name));
    for (const { holder, name, original } of replaced) Reflect.set(holder, name, original);
    try {
      return action();
    } finally {
      replaced.forEach(({ holder, name }, index) => Reflect.set(holder, name, mocks[index]));
    }
  };
}
