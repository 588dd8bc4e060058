// A worker thread of the pool.
import { workerData } from "piscina";
import { type Reply, replier } from "./briefing.js";

const runTrial: (index: number) => Promise<Reply> = replier(workerData);

export default runTrial;
