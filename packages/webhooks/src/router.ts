import { listDeliveries, replayDelivery } from "./deliveries";
import { createEndpoint, deleteEndpoint, listEndpoints, updateEndpoint } from "./manage-endpoints";
import { rotateSecret } from "./rotate-secret";

export const webhooks = {
  list: listEndpoints,
  create: createEndpoint,
  update: updateEndpoint,
  delete: deleteEndpoint,
  rotateSecret,
  deliveries: listDeliveries,
  replay: replayDelivery,
};

export const router = { webhooks };
