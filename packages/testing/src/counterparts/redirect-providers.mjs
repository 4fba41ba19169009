// Preloaded into the app under test. Better Auth has the providers' hosts built in, so its
// requests to them are turned to the local server here, and the app needs no setting for tests.
const realFetch = globalThis.fetch;
const PROVIDERS = /^https:\/\/([\w.]+\.)?(googleapis|google|github|microsoftonline|microsoft)\.com/;

globalThis.fetch = (input, init) => {
  const url = String(input.url ?? input);
  if (!PROVIDERS.test(url)) return realFetch(input, init);
  const local = url.replace(PROVIDERS, process.env.TEST_OAUTH_URL);
  return realFetch(input instanceof Request ? new Request(local, input) : local, init);
};
