import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/**
 * The command line of a live process, or "". Asking only whether the id exists would be fooled by
 * a zombie, and by an id that was given out again after a restart.
 */
export function commandLineOf(pid: number) {
  if (!Number.isInteger(pid) || pid <= 0) return "";
  if (existsSync("/proc/self/cmdline")) {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ").trim();
    } catch {
      return "";
    }
  }
  const query = `(Get-CimInstance Win32_Process -Filter "ProcessId=${pid}").CommandLine`;
  const { stdout } =
    process.platform === "win32"
      ? spawnSync("powershell", ["-NoProfile", "-Command", query], { encoding: "utf8" })
      : spawnSync("ps", ["-ww", "-o", "command=", "-p", `${pid}`], { encoding: "utf8" });
  return stdout?.trim() ?? "";
}
