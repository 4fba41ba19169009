import {
  namespacesInherited,
  namespacesShipped,
  namespacesUsed,
} from "@roster/testing/page-messages";
import { APP, routeFiles } from "@roster/testing/routes";
import { expect, test } from "vitest";

test.each(routeFiles().map((file) => [file.slice(APP.length), file]))(
  "%s ships the messages that it uses, and no others",
  (_, file) => {
    const inherited = namespacesInherited(file);
    expect(namespacesShipped(file).sort()).toEqual(
      namespacesUsed(file).filter((name) => !inherited.includes(name)),
    );
  },
);
