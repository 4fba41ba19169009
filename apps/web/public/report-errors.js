// Loaded only while telemetry is on. A message may quote what someone typed, so it stays here.
{
  let reportsLeft = 5;

  // The path of a page that does not exist is whatever someone typed.
  const [{ name: firstUrl, responseStatus }] = performance.getEntriesByType("navigation");
  const isUnknown = () =>
    responseStatus === 404 && new URL(firstUrl).pathname === location.pathname;

  const report = (error, place) => {
    if (reportsLeft-- <= 0) return;
    const places = `${error?.stack ?? ""} ${place ?? ""}`.replace(error?.message, "");
    const body = JSON.stringify({
      type: error?.name,
      react: Number(/^Minified React error #(\d+)/.exec(error?.message)?.[1]) || undefined,
      frames: places.match(/\/_next\/static\/[^\s)]+:\d+:\d+/g)?.slice(0, 20) ?? [],
      page: isUnknown() ? "/*" : location.pathname,
    });
    fetch("/api/browser-errors", { method: "POST", body, keepalive: true }).catch(() => {});
  };

  const isOurScript = (url) => /\/_next\/static\/.*\.js/.test(url);
  const reportMissing = (url) => report({ name: "ChunkLoadError" }, `${url}:0:0`);

  // A script that cannot be loaded is heard of only on the event's way down.
  addEventListener(
    "error",
    ({ target, error, filename, lineno, colno }) => {
      if (isOurScript(target.src)) reportMissing(target.src);
      else if (error || filename) report(error, `${filename}:${lineno}:${colno}`);
    },
    true,
  );
  for (const { name, responseStatus } of performance.getEntriesByType("resource"))
    if (responseStatus >= 400 && isOurScript(name)) reportMissing(name);
  addEventListener("unhandledrejection", ({ reason }) => report(reason));
  // What the error page has caught.
  addEventListener("pageerror", ({ detail }) => report(detail));
}
