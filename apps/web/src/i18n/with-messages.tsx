import "server-only";
import type { Messages } from "@roster/messages";
import { getMessages } from "next-intl/server";
import type { FunctionComponent } from "react";
import { MoreMessages } from "./providers";

export async function pickMessages(namespaces: (keyof Messages)[]) {
  const messages = await getMessages();
  return Object.fromEntries(namespaces.map((name) => [name, messages[name]]));
}

/** Ships the messages that a page's client components use, on top of those of its layouts. */
export function withMessages<Props extends object>(
  Page: FunctionComponent<Props>,
  namespaces: (keyof Messages)[],
) {
  return async (props: Props) => (
    <MoreMessages messages={await pickMessages(namespaces)}>
      <Page {...props} />
    </MoreMessages>
  );
}
