import { createTeam, expect, open, sql } from "./support/fixtures";
import { button, confirm, heading } from "./support/steps";
import { test } from "./support/with-billing";

test("a chat streams, can be stopped, costs credits and can be deleted", async ({ newUser }) => {
  const ada = await newUser("Ada");
  const team = await createTeam(ada);
  const { page } = ada;
  const say = async (text) => {
    await page.getByLabel("Message", { exact: true }).fill(text);
    await button(page, "Send").click();
  };

  await open(page, `${team.url}/chat`);
  await say("<b>hello</b>");
  await expect(page.getByText("You said: <b>hello</b>")).toBeVisible();
  await say("stall");
  await expect(page.getByText("You said:")).toHaveCount(2);
  await button(page, "Stop").click();
  await expect(page.getByText("Stopped early.")).toBeVisible();
  await say("refuse");
  await expect(page.getByText("It cost nothing.")).toBeVisible();
  await button(page, "Delete chat").click();
  await confirm(page, "Delete chat");
  await expect(page.getByText("Ask anything")).toBeVisible();
  await expect(page.getByLabel("Your chats").getByRole("option")).toHaveText(["New chat"]);

  await open(page, `${team.url}/settings/billing`);
  await expect(page.getByText("96 credits", { exact: true })).toBeVisible();
  await open(page, "/pricing");
  await expect(heading(page, "Pricing")).toBeVisible();
});

test("the list of chats pages, and keeps the open one", async ({ newUser }) => {
  const ada = await newUser("Ada");
  const team = await createTeam(ada);
  const { page } = ada;
  await sql(
    `INSERT INTO "Chat" (id, "organizationId", "ownerId", title, "createdAt")
     SELECT gen_random_uuid(), $1, $2, 'Chat ' || n, now() - n * interval '1 day' FROM generate_series(1, 52) n`,
    [team.id, ada.id],
  );
  const chats = page.getByLabel("Your chats");
  await open(page, `${team.url}/chat`);
  await button(page, "Older chats").click();
  await expect(chats.getByRole("option")).toHaveText(["New chat", "Chat 51", "Chat 52"]);
  await chats.selectOption("Chat 52");
  await button(page, "Newer chats").click();
  await expect(chats.getByRole("option")).toHaveCount(52);
  await expect(chats.locator(":checked")).toHaveText("Chat 52");
});
