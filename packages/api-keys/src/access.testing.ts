export const access = ({ created, named }) => ({
  "apiKeys.list": { who: "admin", inPerson: true },
  "apiKeys.create": { who: "admin", inPerson: true, body: named },
  "apiKeys.revoke": { who: "admin", inPerson: true, id: created("/api-keys") },
});
