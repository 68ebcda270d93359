// Needs redis-server, so it is run by .ci/checks/redis and not by `npm test`.
import { Queue } from "bullmq";
import { expect } from "chai";
import { Redis } from "ioredis";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer as createTlsServer } from "node:tls";
import { byGroup } from "../../dist/batch/index.js";
import { ENDLESS, normalRows } from "../parallel/support.js";

const MAIN = resolve("dist/cli/main.js");
const HOST = "127.0.0.1";
const PASSWORD = "s3cret/@word";
const GROUPS = 600;
const JOB = ["median", "many.csv", "--by", "g", "--format", "json"];

let cwd, port, url, redis, queue, expected;
const started = [];

function start(program, args) {
  const child = spawn(program, args, { cwd });
  const run = { child, stdout: "", stderr: "", ended: once(child, "close") };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (run[stream] += text));
  started.push(run);
  return run;
}

const halfspace = (...args) => start(process.execPath, [MAIN, ...args]);

function stop({ child, ended }, signal = "SIGKILL") {
  child.kill(signal);
  return ended;
}

async function until(condition) {
  while (!(await condition())) await sleep(10);
}

async function startRedis(appendOnly) {
  const settings = { bind: HOST, port, requirepass: PASSWORD, dir: cwd, save: "", appendonly: appendOnly };
  redis = start(
    "redis-server",
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]),
  );
  await until(() => redis.stdout.includes("Ready to accept") || redis.child.exitCode !== null);
  expect(redis.child.exitCode, redis.stdout).to.equal(null);
}

async function startWorker(address = url) {
  const worker = halfspace("worker", "--queue", address, "--workers", "1");
  await until(() => worker.stderr.includes("Taking jobs") || worker.child.exitCode !== null);
  expect(worker.child.exitCode, worker.stderr).to.equal(null);
  return worker;
}

async function admin(use) {
  const client = new Redis({ host: HOST, port, password: PASSWORD });
  return use(client).finally(() => client.disconnect());
}

/** Kills the only worker at a moment when it holds a job. */
async function killMidJob(worker) {
  for (;;) {
    await until(() => queue.getActiveCount());
    worker.child.kill("SIGSTOP");
    await sleep(100);
    if (await queue.getActiveCount()) return stop(worker);
    worker.child.kill("SIGCONT");
  }
}

describe("a queue", function () {
  this.timeout(300_000);

  before(async () => {
    cwd = mkdtempSync(join(tmpdir(), "halfspace-"));
    const probe = createServer().listen(0, HOST);
    await once(probe, "listening");
    port = probe.address().port;
    await once(probe.close(), "close");
    url = `redis://:${encodeURIComponent(PASSWORD)}@${HOST}:${port}`;
    const rows = normalRows(50 * GROUPS, 2, 9, 2).map((row, i) => [i % GROUPS, ...row]);
    writeFileSync(join(cwd, "many.csv"), ["g,x,y", ...rows].join("\n"));
    const threads = halfspace(...JOB);
    await threads.ended;
    expected = threads.stdout;
    expect(JSON.parse(expected).map(({ group }) => +group.g)).to.deep.equal([...Array(GROUPS).keys()]);
  });

  async function connect(appendOnly = "no") {
    await startRedis(appendOnly);
    queue = new Queue("halfspace", { connection: { host: HOST, port, password: PASSWORD } });
    queue.on("error", () => {});
  }

  afterEach(async () => {
    await queue?.close();
    const runs = started.splice(0);
    await Promise.all(runs.map((run) => stop(run)));
    for (const { stdout, stderr } of runs) expect(stdout + stderr).not.to.include("s3cret");
  });

  after(() => rmSync(cwd, { recursive: true }));

  for (const [memory, appendOnly] of [
    ["keeps its data", "yes"],
    ["forgets everything", "no"],
  ]) {
    it(`gives each group once when a worker is killed, and Redis restarts and ${memory}`, async () => {
      await connect(appendOnly);
      const doomed = await startWorker();
      const job = halfspace(...JOB, "--queue", url);
      await killMidJob(doomed);
      await startWorker();
      await until(async () => (await queue.getActiveCount()) > 1 || (await queue.getWaitingCount()) === 0);
      await stop(redis);
      expect(job.child.exitCode).to.equal(null);
      await sleep(1000);
      await startRedis(appendOnly);
      expect(await job.ended, job.stderr).to.deep.equal([0, null]);
      expect(job.stdout === expected).to.equal(true);
      expect(job.stderr).to.include("Trouble with the Redis server");
    });
  }

  it("waits for workers, and takes its jobs back on Ctrl-C", async () => {
    await connect();
    const job = halfspace(...JOB, "--queue", url);
    await until(() => job.stderr.includes("Waiting for a worker"));
    expect(await queue.getWaitingCount()).to.be.above(0);
    expect(await stop(job, "SIGINT")).to.deep.equal([null, "SIGINT"]);
    expect(await queue.getWaitingCount()).to.equal(0);
  });

  it("gives the library what threads give, refuses a bad job, and stops when asked", async () => {
    await connect();
    const worker = await startWorker();
    const bad = await queue.add("bundle", { code: "1 + 1" });
    await until(() => bad.isFailed());

    const table = normalRows(90, 2, 4, 0).map(([x, y], i) => ({ g: i % 3, x: i ? x : NaN, y, w: i % 4 }));
    const cases = [
      ["depth", { at: [[0, 0]] }],
      ["bagplot", {}],
      ["bootstrap", { replicates: 10 }],
    ];
    for (const [analysis, own] of cases) {
      const options = { ...own, by: "g", weights: "w", workLimit: Infinity };
      expect(await byGroup(analysis, table, { ...options, queue: url })).to.deep.equal(
        await byGroup(analysis, table, options),
      );
    }
    const [{ error }] = await byGroup("median", ENDLESS.rows, {
      ...ENDLESS.options,
      timeout: 0.2,
      queue: url,
    });
    expect(error.code).to.equal("timeout");
    expect(await stop(worker, "SIGTERM")).to.deep.equal([0, null]);
  });

  it("leaves no result in Redis once it is collected", async () => {
    await connect();
    await startWorker();
    const job = halfspace(...JOB, "--queue", url);
    await job.ended;
    expect(job.stdout).to.equal(expected);
    const events = await admin((client) => client.xrange("bull:halfspace:events", "-", "+"));
    expect(JSON.stringify(events)).not.to.include("certificate");
  });

  it("serves a user who may not ask for INFO", async () => {
    await connect();
    await admin((client) => client.acl("SETUSER", "ada", "on", ">pw", "~bull:*", "+@all", "-@dangerous"));
    const limited = `redis://ada:pw@${HOST}:${port}`;
    const worker = await startWorker(limited);
    const job = halfspace(...JOB, "--queue", limited);
    await job.ended;
    expect(job.stdout).to.equal(expected);
    expect(worker.stderr + job.stderr).not.to.match(/NOPERM|Trouble/);
  });

  it("tells a TLS server which name it wants", async () => {
    const request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=localhost";
    await start("openssl", request.split(" ")).ended;
    const [key, cert] = ["key.pem", "cert.pem"].map((file) => readFileSync(join(cwd, file)));
    const names = [];
    const SNICallback = (name, proceed) => {
      names.push(name);
      proceed(null, null);
    };
    const server = createTlsServer({ key, cert, SNICallback }).listen(0, "localhost");
    await once(server, "listening");
    const worker = halfspace("worker", "--queue", `rediss://localhost:${server.address().port}`);
    await worker.ended;
    server.close();
    expect(names).to.deep.equal(["localhost"]);
    expect(worker.stderr).to.match(/self.signed certificate/);
  });

  it("refuses at once a server that is absent, or that refuses the password", async () => {
    const absent = halfspace(...JOB, "--queue", url);
    expect(await absent.ended).to.deep.equal([2, null]);
    expect(absent.stderr).to.include(`Cannot use the Redis server at redis://${HOST}:${port}`);
    await connect();
    for (const credentials of [":wrong-s3cret@", ""]) {
      const refused = halfspace("worker", "--queue", `redis://${credentials}${HOST}:${port}`);
      expect(await refused.ended).to.deep.equal([2, null]);
      expect(refused.stderr).to.match(/^halfspace: .*(WRONGPASS|NOAUTH).*\n$/);
    }
  });
});
