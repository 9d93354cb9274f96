// In every model, the stream and the tools' plain loop are one referee.
import { from, lastValueFrom, Subject, tap, toArray } from "rxjs";
import { describe, expect, test } from "vitest";
import { loadModel, movesOf, play, problemIds, simulate } from "../../src/index.js";
import { Feed } from "../../src/simulator/feed.js";
import { hasParams } from "../../src/simulator/player.js";
import { createRandom } from "../../src/simulator/random.js";
import { playPlainly } from "../../src/simulator/run.js";
import { kitOf } from "./kit.js";

const all = (stream) => lastValueFrom(stream.pipe(toArray()));
const outcomeOf = ({ instance, solution, value, adaptive }) => ({ instance, solution, value, adaptive });

/** The adversary's generator behind a Subject, which hears of the run only through its events. */
function byHand(adversary, options) {
  const [moves, generator] = [new Subject(), adversary.start(options.setup, options.random)];
  const react = ({ type, feedback }) => {
    if (type !== "start" && type !== "feedback") return;
    const { done, value } = generator.next(feedback);
    if (done) moves.complete();
    else moves.next(value);
  };
  return moves.pipe(play(options), tap(react));
}

describe.each(problemIds)("%s", (id) => {
  test("play and the plain loop agree on every adversary, and the events tell the whole run", async () => {
    const [{ problem, policies, adversaries }, { params = {} }] = [await loadModel(id), await kitOf(id)];
    let compared = 0;
    for (const [at, listed] of adversaries.entries()) {
      const adversary = listed.with(params[listed.name] ?? {});
      if (!hasParams(adversary)) continue;
      const seed = at + 1;
      const feed = Feed.of(problem, adversary, {}, seed);
      const able = policies.filter((policy) => hasParams(policy) && !policy.requires(feed.setup));
      const options = { problem, policy: able[at % able.length], seed, warn: () => {} };
      const plain = outcomeOf(playPlainly(options, feed));

      const events = await all(movesOf(problem, adversary).pipe(play(options)));
      expect(outcomeOf(events.at(-1)), adversary.name).toEqual(plain);
      const random = createRandom(seed, "adversary");
      adversary.setup(random);
      const wired = { ...options, setup: feed.setup, random };
      const ofType = (kind) => events.filter(({ type }) => type === kind);
      const moves = ofType("feedback").map(({ move }) => move);
      const again = adversary.adaptive ? byHand(adversary, wired) : from(moves).pipe(play(wired));
      expect(outcomeOf(await lastValueFrom(again)), adversary.name).toEqual(plain);

      expect(moves).toHaveLength(
        plain.instance.requests.length + ofType("wait").length + ofType("reveal").length,
      );
      const released = events.map(({ type }) => type).filter((type) => !/wait|reveal|feedback/.test(type));
      expect((await all(simulate({ ...options, adversary }))).map(({ type }) => type)).toEqual(released);
      const times = events.slice(1).map(({ time }) => time);
      if (ofType("decision")[0]?.time === undefined && !problem.time)
        expect(times.filter(Boolean)).toEqual([]);
      else
        expect(
          times.findIndex((time, at) => !(time >= (times[at - 1] ?? 0) * (1 - 1e-12))),
          adversary.name,
        ).toBe(-1);
      compared++;
    }
    expect(compared).toBeGreaterThan(0);
  });
});
