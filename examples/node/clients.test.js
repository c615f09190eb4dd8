// Runs the two examples against `trunkline serve` and its real broker.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const LAUNCHER = join(HERE, "../../trunkline");

/**
 * @param {import("node:test").TestContext} context
 * @returns {Promise<string>} the broker's address
 */
async function serve(context) {
  const folder = mkdtempSync(join(tmpdir(), "trunkline-example-"));
  const flags = ["--data-dir", folder, "--port", "0", "--kafka-port", "0"];
  const server = spawn(LAUNCHER, ["serve", ...flags], { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  context.after(async () => {
    server.kill();
    await ended;
    rmSync(folder, { recursive: true });
  });
  for await (const line of createInterface(server.stdout)) {
    const address = /Kafka at ([\d.:]+)/.exec(line);
    if (address) {
      return address[1];
    }
  }
  throw new Error("serve ended before it was ready");
}

test("a plan is submitted, changed and read through Kafka alone", { timeout: 600_000 }, async (context) => {
  const broker = await serve(context);
  /** @type {(command: string, ...args: string[]) => import("node:child_process").SpawnSyncReturns<string>} */
  const run = (command, ...args) =>
    spawnSync(command, args, {
      cwd: HERE,
      encoding: "utf8",
      timeout: 60_000,
      env: { ...process.env, BOOTSTRAP_SERVER: broker },
    });
  /** @param {string[]} change */
  const answerTo = (...change) => {
    const sent = run(process.execPath, "producer.js", "north", ...change);
    assert.equal(sent.status, 0, sent.stderr);
    return run(process.execPath, "consumer.js", "north", String(JSON.parse(sent.stdout).revision));
  };
  /** @param {import("node:child_process").SpawnSyncReturns<string>} read */
  const lastDesign = (read) => {
    assert.equal(read.status, 0, read.stderr);
    const { revision, objective, nodes } = JSON.parse(read.stdout.trim().split("\n").at(-1) ?? "");
    return { revision, objective, nodes: nodes.sort() };
  };

  assert.deepEqual(lastDesign(answerTo()), { revision: 1, objective: 7, nodes: ["exchange", "farm"] });
  assert.deepEqual(lastDesign(answerTo("mill=40")), { revision: 2, objective: 14, nodes: ["exchange", "farm", "mill"] });

  const refused = answerTo("barn=1");
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /unknown node "barn"/);

  const flags = ["--problem", "fibre", "--plan", "glass", "--time-limit", "200ms", "--no-wait", "--bootstrap-server", broker];
  assert.equal(run(LAUNCHER, "submit", "../town.json", ...flags).status, 0);
  const ofVersion2 = run(process.execPath, "consumer.js", "glass");
  assert.equal(ofVersion2.status, 0, ofVersion2.stderr);
  assert.match(ofVersion2.stdout, /"final":true.*"cabinets":\[/);

  const audit = run(LAUNCHER, "audit", "--bootstrap-server", broker);
  assert.equal(audit.status, 0, audit.stdout + audit.stderr);
  assert.match(audit.stdout, /3 revisions of 2 plans: no findings/);
});
