import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { expect, test } from "vitest";
import { folderWith, hindsight, projectWith } from "../test/helpers.js";
import { command, start, until } from "./processes.js";

const PASSWORD = "p@ss/secret";
async function listening() {
  const server = createServer(() => {}).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

const urlOf = (port, password = PASSWORD) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

async function freePort() {
  const probe = await listening();
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** A server that keeps any snapshot in a folder of its own. */
async function startRedis({ port, dir = folderWith() } = {}) {
  port ??= await freePort();
  const server = start("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    String(port),
    "--save",
    "",
    "--dir",
    dir,
    "--requirepass",
    PASSWORD,
  ]);
  await until(() => server.output().includes("Ready to accept"));
  return { ...server, port, dir, url: urlOf(port) };
}

const experiment = (trials) => `
  import { defineExperiment, definePolicy } from "hindsight-sim";
  import { greedy, packets, randomTraffic } from "hindsight-sim/packets";
  const slow = definePolicy(packets, {
    name: "slow",
    create({ setup, random }) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40);
      return greedy.start(setup, random);
    },
  });
  export default defineExperiment({ name: "x", problem: packets, policies: [slow, greedy], adversaries: [randomTraffic.with({ n: 12 })], trials: ${trials} });`;

const project = () => projectWith({ "x.ts": experiment(120), "other.ts": experiment(121) });
const linesIn = (folder, out) => {
  const path = join(folder, out, "results.jsonl");
  return existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : [];
};
const cellsIn = (folder, out) =>
  linesIn(folder, out)
    .map((line) => JSON.parse(line))
    .sort((a, b) => a.cell - b.cell);

test("with one of two workers killed midway, the results are the local sweep's, and each is there once", async () => {
  const [folder, { url }] = [project(), await startRedis()];
  expect(hindsight(["sweep", "x.ts", "--out", "local", "--no-report"], folder).status).toBe(0);
  const [doomed, survivor] = [0, 1].map(() =>
    command(folder, "worker", "x.ts", "--redis", url, "--jobs", "1"),
  );
  const sweep = command(folder, "sweep", "x.ts", "--out", "remote", "--no-report", "--redis", url);
  await until(() => linesIn(folder, "remote").length >= 80);
  doomed.child.kill("SIGKILL");
  expect((await sweep.ended).status).toBe(0);
  const { status, output } = await survivor.ended;
  expect(status).toBe(0);
  expect(Number(/played (\d+) cells/.exec(output)[1])).toBeLessThan(240);
  expect(cellsIn(folder, "remote")).toEqual(cellsIn(folder, "local"));
  const worstIn = (out) => JSON.parse(readFileSync(join(folder, out, "worst-0.json"), "utf8"));
  expect(worstIn("remote")).toEqual(worstIn("local"));
});

test("a worker refuses a sweep of another experiment, and takes nothing but cell numbers", async () => {
  const [folder, { url }] = [project(), await startRedis()];
  const sweep = command(folder, "sweep", "x.ts", "--out", "remote", "--no-report", "--redis", url);
  expect(await command(folder, "worker", "other.ts", "--redis", url).ended).toMatchObject({
    status: 2,
    output: expect.stringMatching(/fingerprint .* differs/),
  });

  const connection = new Redis(url);
  const queue = new Queue((await connection.smembers("hindsight:sweeps"))[0], {
    connection,
    prefix: "hindsight",
  });
  // The sweep is paused, or it would clear the refused task away.
  await until(async () => (await queue.getWaitingCount()) === 120);
  sweep.child.kill("SIGSTOP");
  const { id } = await queue.add("round", { file: "other.ts" }, { lifo: true });
  command(folder, "worker", "x.ts", "--redis", url);
  await until(async () => (await queue.getJobState(id)) === "failed");
  expect((await queue.getJob(id)).failedReason).toMatch(/must list cells/);
  connection.disconnect();
  sweep.child.kill("SIGCONT");
  expect((await sweep.ended).status).toBe(0);
});

test("when the server goes away, sweep and worker end with an error, and the folder resumes", async () => {
  const [folder, server] = [project(), await startRedis()];
  const both = [
    ["worker", "x.ts", "--jobs", "1"],
    ["sweep", "x.ts", "--out", "remote", "--no-report"],
  ].map((args) => command(folder, ...args, "--redis", server.url));
  await until(() => linesIn(folder, "remote").length >= 10);
  server.child.kill("SIGKILL");
  for (const { ended } of both)
    expect(await ended).toMatchObject({
      status: 2,
      output: expect.stringMatching(/^error: Redis at 127.0.0.1:\d+: .*\n$/),
    });
  expect(hindsight(["sweep", "x.ts", "--out", "remote", "--no-report"], folder).status).toBe(0);
  expect(cellsIn(folder, "remote").map(({ cell }) => cell)).toEqual([...Array(240).keys()]);
});

test("a server that is gone, silent or locked gets a clear error without the password", async () => {
  const [folder, locked, silent, gone] = [
    project(),
    await startRedis(),
    await listening(),
    await startRedis(),
  ];
  gone.child.kill("SIGKILL");
  await gone.ended;
  const cases = [
    [gone.url, /cannot connect: ECONNREFUSED/],
    [urlOf(silent.address().port), /no answer within 5 s/],
    [urlOf(locked.port, "secret-guess"), /WRONGPASS/],
    [`redis://:${PASSWORD}@127.0.0.1:${gone.port}`, /percent-encoded/],
  ];
  await Promise.all(
    cases.flatMap(([url, cause], at) =>
      [
        ["sweep", "x.ts", "--out", `out${at}`],
        ["worker", "x.ts"],
      ].map(async (args) => {
        const { status, output } = await command(folder, ...args, "--redis", url).ended;
        expect([status, output]).toEqual([2, expect.stringMatching(cause)]);
        expect(output).not.toContain("secret");
      }),
    ),
  );
  silent.close();
});

const remote = (folder, url) =>
  [
    ["worker", "x.ts", "--jobs", "1"],
    ["sweep", "x.ts", "--out", "remote", "--no-report"],
  ].map((args) => command(folder, ...args, "--redis", url));

test("after the server restarts from an older snapshot, the rounds that vanished are dealt again", {
  timeout: 90_000,
}, async () => {
  const [folder, server] = [project(), await startRedis()];
  const sweep = command(folder, "sweep", "x.ts", "--out", "remote", "--no-report", "--redis", server.url);
  const redis = new Redis(server.url);
  const queued = async () => redis.keys("hindsight:*:round-*");
  await until(async () => (await queued()).length === 120);
  // The snapshot has the sweep's key, and none of its rounds.
  const [name] = await redis.smembers("hindsight:sweeps");
  await redis.del(...(await queued()), `hindsight:${name}:wait`);
  await redis.save();
  redis.disconnect();
  server.child.kill("SIGKILL");
  await server.ended;
  await startRedis(server);
  const worker = command(folder, "worker", "x.ts", "--redis", server.url);
  expect(await sweep.ended).toMatchObject({ status: 0, output: expect.stringMatching(/dealt again/) });
  expect((await worker.ended).status).toBe(0);
  expect(cellsIn(folder, "remote").map(({ cell }) => cell)).toEqual([...Array(240).keys()]);
});

test.each([
  ["an earlier snapshot", true],
  ["nothing", false],
])(
  "a sweep and its worker outlast a server that comes back with %s",
  { timeout: 90_000 },
  async (_, saves) => {
    const [folder, server] = [project(), await startRedis()];
    const both = remote(folder, server.url);
    await until(() => linesIn(folder, "remote").length >= 10);
    const redis = new Redis(server.url);
    if (saves) await redis.save();
    redis.disconnect();
    await until(() => linesIn(folder, "remote").length >= 60);
    server.child.kill("SIGKILL");
    await server.ended;
    await startRedis(server);
    for (const { ended } of both) expect(await ended).toMatchObject({ status: 0 });
    expect(cellsIn(folder, "remote").map(({ cell }) => cell)).toEqual([...Array(240).keys()]);
  },
);

test("a frozen server is noticed by the sweep and by its worker", { timeout: 60_000 }, async () => {
  const [folder, server] = [project(), await startRedis()];
  const both = remote(folder, server.url);
  await until(() => linesIn(folder, "remote").length >= 10);
  server.child.kill("SIGSTOP");
  for (const { ended } of both)
    expect(await ended).toMatchObject({ status: 2, output: expect.stringMatching(/no answer for 10 s/) });
});

test("a worker whose sweep has died says so, and fails", async () => {
  const [folder, server] = [project(), await startRedis()];
  const [worker, sweep] = remote(folder, server.url);
  await until(() => linesIn(folder, "remote").length >= 10);
  sweep.child.kill("SIGKILL");
  expect(await worker.ended).toMatchObject({
    status: 2,
    output: expect.stringMatching(/the sweep has died/),
  });
});

test("a policy that fills an array without end fails alone, and its worker goes on", {
  timeout: 100_000,
}, async () => {
  const filling = experiment(1).replace(/Atomics.wait.*/, "for (const all = []; ; ) all.push(0);");
  const [folder, server] = [projectWith({ "x.ts": filling }), await startRedis()];
  const [worker, sweep] = remote(folder, server.url);
  expect([(await worker.ended).status, (await sweep.ended).status]).toEqual([0, 1]);
  expect(cellsIn(folder, "remote").map(({ status, reason }) => reason ?? status)).toEqual([
    expect.stringMatching(/out of memory|Invalid array length/),
    "ok",
  ]);
});
