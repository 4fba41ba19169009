import { startLocalServer } from "@roster/testing/local-server";
import { afterAll } from "vitest";

export async function access({ created, invitation }) {
  const receiver = await startLocalServer(() => ({}));
  afterAll(receiver.close);
  const hook = { url: receiver.url };
  const endpoint = created("/webhooks", hook);

  async function delivery(scene) {
    const id = await endpoint(scene);
    await invitation(scene);
    return (await scene.owner.get(`${scene.team.path}/webhooks/${id}/deliveries`)).body.items[0].id;
  }

  return {
    "webhooks.list": { who: "admin", inPerson: true },
    "webhooks.create": { who: "admin", inPerson: true, body: () => hook },
    "webhooks.update": {
      who: "admin",
      inPerson: true,
      id: endpoint,
      body: () => ({ enabled: false }),
    },
    "webhooks.delete": { who: "admin", inPerson: true, id: endpoint },
    "webhooks.rotateSecret": { who: "admin", inPerson: true, id: endpoint },
    "webhooks.deliveries": { who: "admin", inPerson: true, id: endpoint },
    "webhooks.replay": { who: "admin", inPerson: true, id: delivery },
  };
}
