import { readFileSync } from "node:fs";

/** This process's peak resident size. On Linux `maxRSS` starts at the parent's size, so a small child would show that. */
export function peakBytes(): number {
  if (process.platform !== "linux") return 1024 * process.resourceUsage().maxRSS;
  const peak = /^VmHWM:\s*(\d+) kB$/m.exec(readFileSync("/proc/self/status", "utf8"));
  if (!peak) throw new Error("/proc/self/status has no VmHWM line");
  return 1024 * Number(peak[1]);
}
