"use server";

import { webhooks } from "@roster/webhooks/router";
import { action } from "@/lib/server/action";

export const createEndpointAction = action(webhooks.create);
export const updateEndpointAction = action(webhooks.update);
export const deleteEndpointAction = action(webhooks.delete);
export const rotateSecretAction = action(webhooks.rotateSecret);
export const replayDeliveryAction = action(webhooks.replay);
