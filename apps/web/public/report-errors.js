// Loaded only while telemetry is on. A message may quote what someone typed, so it stays here.
{
  let reportsLeft = 5;

  const report = (error, place) => {
    if (!(error instanceof Error || place) || reportsLeft-- <= 0) return;
    const places = `${error?.stack ?? ""} ${place ?? ""}`.replace(error?.message, "");
    const body = JSON.stringify({
      type: error?.name,
      react: Number(/^Minified React error #(\d+)/.exec(error?.message)?.[1]) || undefined,
      frames: places.match(/\/_next\/static\/[^\s)]+:\d+:\d+/g)?.slice(0, 20) ?? [],
      page: location.pathname,
    });
    fetch("/api/browser-errors", { method: "POST", body, keepalive: true }).catch(() => {});
  };

  addEventListener("error", ({ error, filename, lineno, colno }) =>
    report(error, filename && `${filename}:${lineno}:${colno}`),
  );
  addEventListener("unhandledrejection", ({ reason }) => report(reason));
  // What the error page has caught.
  addEventListener("pageerror", ({ detail }) => report(detail));
}
