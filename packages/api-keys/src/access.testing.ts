const key = { name: "New", permissions: ["audit:read"] };

export const access = ({ created }) => ({
  "apiKeys.list": { who: "admin", inPerson: true },
  "apiKeys.create": { who: "admin", inPerson: true, body: () => key },
  "apiKeys.revoke": { who: "admin", inPerson: true, id: created("/api-keys", key) },
});
