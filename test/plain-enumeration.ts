// Optima, best responses and game values by trying everything, with rules of their own and no code of the product.

/** Bins of a capacity, which take at most so many items. */
export const packingIn = (capacity, most = Infinity) => ({
  start: { loads: [], bins: [] },
  options: ({ loads }) => [...loads.keys(), loads.length],
  allows: ({ loads, bins }, size, bin) =>
    bin === loads.length ||
    (Number.isInteger(bin) &&
      loads[bin] + size <= capacity &&
      bins.filter((other) => other === bin).length < most),
  after: ({ loads, bins }, size, bin) => ({
    loads: Object.assign([...loads], { [bin]: (loads[bin] ?? 0) + size }),
    bins: [...bins, bin],
  }),
  value: ({ loads }) => loads.length,
  answer: ({ loads }, bin) => ({ bin, bins: loads.length }),
});

/** Three machines, of which the last takes so many times as long. */
export const MACHINES = (slowness) => ({
  start: { loads: [0, 0, 0] },
  options: () => [0, 1, 2],
  allows: () => true,
  after: ({ loads }, size, at) => ({ loads: loads.with(at, loads[at] + (at === 2 ? slowness : 1) * size) }),
  value: ({ loads }) => Math.max(...loads),
  answer: ({ loads }, decision) => ({ loads, decision }),
});

const movesOf = (rules, state, size) =>
  rules
    .options(state)
    .filter((decision) => rules.allows(state, size, decision))
    .map((decision) => [rules.after(state, size, decision), decision]);

export const leastValue = (rules, [size, ...rest], state = rules.start) =>
  size === undefined
    ? rules.value(state)
    : Math.min(...movesOf(rules, state, size).map(([next]) => leastValue(rules, rest, next)));

function optimaBy(rules) {
  const known = new Map();
  return (sizes) => known.get(`${sizes}`) ?? known.set(`${sizes}`, leastValue(rules, sizes)).get(`${sizes}`);
}

/** The least ratio of any sequence of decisions against an adversary. */
export function leastRatio(rules, adversary, setup) {
  const optimumOf = optimaBy(rules);
  function from(state, sizes, answers) {
    const play = adversary.start(setup);
    const { done, value: request } = answers.reduce((_, answer) => play.next(answer), play.next());
    if (done) return rules.value(state) / optimumOf(sizes);
    return Math.min(
      ...movesOf(rules, state, request.size).map(([next, decision]) =>
        from(next, [...sizes, request.size], [...answers, rules.answer(next, decision)]),
      ),
    );
  }
  return from(rules.start, [], []);
}

/** What an adversary forces with up to `depth` of these sizes. The optimum may play by other rules. */
export function gameValue(rules, alphabet, depth, offline = rules) {
  const optimumOf = optimaBy(offline);
  const from = (state, sizes) =>
    Math.max(
      sizes.length === 0 ? 1 : rules.value(state) / optimumOf(sizes),
      ...(sizes.length < depth ? alphabet : []).map((size) =>
        Math.min(...movesOf(rules, state, size).map(([next]) => from(next, [...sizes, size]))),
      ),
    );
  return from(rules.start, []);
}
