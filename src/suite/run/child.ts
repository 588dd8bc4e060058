// A process of the pool. Its first message is the briefing, and each later one a trial's number.
import { Worker } from "node:worker_threads";
import { type Briefing, type News, replier } from "./briefing.js";
import { watchGlobalRandom } from "./global-random.js";
import { failure } from "./trial.js";

// Descriptor 4 closes when the parent ends, however it does. A thread listens, since a trial may hold this one for ever.
// Windows itself ends a process with its parent.
const LIFELINE = `new (require("node:net").Socket)({ fd: 4 })
  .on("error", () => {}).on("close", () => process.kill(-process.pid, "SIGKILL")).resume()`;
if (process.platform !== "win32") new Worker(LIFELINE, { eval: true, execArgv: [] }).unref();

// A scheduler signals every process of a job. The trial has not failed then, and the parent ends this one.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});

const tell = (news: News): void => void process.send?.(news, () => {});
process.on("uncaughtException", (error) => tell({ uncaught: failure(error) }));

// From before the experiment's file loads, which may keep Math.random under a name of its own.
watchGlobalRandom();

let reply: ReturnType<typeof replier> | undefined;
process.on("message", async (message: Briefing | number) => {
  if (typeof message !== "number") reply = replier(message, (stage) => tell({ stage }));
  else if (reply) tell({ reply: await reply(message) });
});
