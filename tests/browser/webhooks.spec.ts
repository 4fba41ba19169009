import { startLocalServer } from "@roster/testing/local-server";
import { Webhook } from "standardwebhooks";
import { createTeam, expect, newEmail, open, test } from "./support/fixtures";
import { button, chooseFromRow, confirm } from "./support/steps";

test("a webhook is added, delivers, is replayed and has its secret rotated", async ({
  newUser,
}) => {
  const ana = await newUser("Ana");
  const { page } = ana;
  const team = await createTeam(ana);
  const received = [];
  const server = await startLocalServer((request) => received.push(request) && {});
  try {
    await open(page, `${team.url}/settings/webhooks`);
    await button(page, "Add endpoint").click();
    await page.getByLabel("URL").fill(server.url);
    await button(page.getByRole("dialog"), "Add endpoint").click();
    await confirm(page, "Done");
    await ana.api("POST", `${team.path}/invitations`, { email: newEmail("bo") });
    await expect(page.getByText("member.invite Delivered")).toBeVisible();

    await chooseFromRow(page, server.url, "Rotate secret");
    await button(page, "Rotate secret").click();
    const secret = await page.getByRole("textbox", { name: "Signing secret" }).inputValue();
    await confirm(page, "Done");
    await button(page, "Replay member.invite").click();
    await expect(page.getByText("2 attempts")).toBeVisible();
    expect(new Webhook(secret).verify(received[1].body.toString(), received[1].headers).type).toBe(
      "member.invite",
    );
  } finally {
    await server.close();
  }
});
