import fc from "fast-check";

export const instances = fc.constantFrom(10, 24, 100, 1000).chain((capacity) => {
  const sizes = (from, to) =>
    fc.array(fc.integer({ min: Math.ceil(from * capacity), max: Math.floor(to * capacity) }), {
      maxLength: 10,
      size: "max",
    });
  return fc
    .oneof(sizes(0.01, 1), sizes(0.15, 0.55))
    .map((list) => ({ setup: { capacity }, requests: list.map((size) => ({ size })) }));
});

export function bruteForce({ setup, requests }) {
  const place = (item, loads) => {
    if (item === requests.length) return loads.length;
    const options = [...loads, 0].flatMap((load, bin) =>
      load + requests[item].size <= setup.capacity
        ? [place(item + 1, loads.toSpliced(bin, 1, load + requests[item].size))]
        : [],
    );
    return Math.min(...options);
  };
  return place(0, []);
}

export const sample = { setup: { capacity: 10 }, requests: [{ size: 6 }, { size: 6 }, { size: 3 }] };

export const cheatingPolicies = [
  [/no bin may exceed its capacity/, () => () => 0],
  [/a bin must be one in use or the next unused one/, () => () => 1],
  [/a bin must be one in use/, () => () => "0"],
];

export const cheatingMoves = [
  [/exceeds the capacity/, [{ size: 11 }]],
  [/must be a positive number/, [{ size: 0 }]],
  [/has no move \{ until \}/, [{ until: 1 }]],
];

export const infeasible = [
  [/exceeds its capacity/, [0, 0, 1]],
  [/one bin for each/, [0, 1]],
  [/not in one of/, [0, 1, -1]],
];

export const params = {
  branching: { n: 42, t: 2 },
  "van-vliet": { n: 1 },
  "balogh-bekesi-galambos": { n: 1, t: 3 },
  "harmonic-tight": { n: 100 },
  "nineteen-twelfths": { n: 60 },
  "medium-large": { n: 60 },
  "next-fit-tight": { n: 60 },
  uniform: { n: 200 },
  weibull: { n: 300 },
};

export const units = { amounts: ["capacity", "size"], isExact: true };

export const recorded = { adversary: "yao:n=6", policy: "first-fit" };
