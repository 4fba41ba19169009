import { connectAssistant } from "./assistant.testing";

const settings = { MCP_ENABLED: true };
const entry = (who, more) => ({ who, inPerson: true, settings, ...more });

/** A member revokes only their own. */
async function connectionOf({ team }, person) {
  await connectAssistant(person, team);
  return (await person.get(`${team.path}/assistants`)).body.items[0].id;
}

export const access = () => ({
  "assistants.list": entry("member"),
  "assistants.revoke": entry("member", { ownId: connectionOf }),
  "assistants.getRule": entry("member"),
  "assistants.setRule": entry("owner", { body: () => ({ areAllowed: false }) }),
});
