import { readFileSync } from "node:fs";
import { dumpDatabase } from "@roster/testing/dump";
import { expect, isInteractive, mailTo, newEmail, open, PASSWORD, test } from "./support/fixtures";
import {
  button,
  heading,
  invite,
  link,
  row,
  signIn,
  signOut,
  switcher,
  switchTo,
} from "./support/steps";

test("one person signs up and invites a second, who joins and switches between organizations", async ({
  newVisitor,
}) => {
  const [anaEmail, boEmail] = [newEmail("ana"), newEmail("bo")];
  const { page: ana } = await newVisitor();
  const { page: bo } = await newVisitor();

  await test.step("Ana signs up and lands in her personal organization", async () => {
    await open(ana, "/");
    await link(ana, "Get started").click();
    await ana.getByLabel("Name").fill("Ana Müller");
    await ana.getByLabel("Email").fill(anaEmail);
    await ana.getByLabel("Password").fill("short");
    await button(ana, "Create account").click();
    await expect(ana.getByLabel("Password")).toHaveAccessibleDescription(
      "Use at least 8 characters.",
    );
    await expect(ana.getByLabel("Name")).toHaveValue("Ana Müller");

    await ana.getByLabel("Password").fill(PASSWORD);
    await button(ana, "Create account").click();
    await expect(heading(ana, "Check your mail")).toBeVisible();
    await open(ana, (await mailTo(anaEmail)).link);
    await expect(switcher(ana)).toContainText("Ana Müller's Organization");
  });

  await test.step("She creates an organization and invites Bo", async () => {
    await switcher(ana).click();
    await ana.getByRole("option", { name: "Create organization" }).click();
    await ana.getByLabel("Name").fill("Journey & Co");
    await button(ana, "Create organization").click();
    await expect(switcher(ana)).toContainText("Journey & Co");
    await invite(ana, boEmail);
    await expect(link(ana, /^Pending invitations 1/)).toBeVisible();
  });

  const invitation = await mailTo(boEmail);
  await test.step("Bo goes from the mail into the team with one form", async () => {
    await open(bo, invitation.link);
    await expect(bo.getByText("Ana Müller invited you to join as Member.")).toBeVisible();
    await expect(bo.getByLabel("Email")).toHaveValue(boEmail);
    await bo.getByLabel("Name").fill("Bo O'Neil");
    await bo.getByLabel("Password").fill(PASSWORD);
    await button(bo, "Create account and join").click();
    await expect(switcher(bo)).toContainText("Journey & Co");
    await expect(link(bo, /^Active members 2/)).toBeVisible();
    await expect(button(bo, "Invite people")).toHaveCount(0);
  });

  await test.step("He switches, and sees only that organization's members", async () => {
    await isInteractive(bo);
    await link(bo, "Members").click();
    await expect(row(bo, anaEmail)).toBeVisible();
    await switchTo(bo, "Bo O'Neil's Organization");
    await link(bo, "Members").click();
    await expect(row(bo, boEmail)).toContainText("Owner");
    await expect(row(bo, anaEmail)).toHaveCount(0);
  });

  await test.step("The choice lasts across signing out, on another device", async () => {
    await signOut(bo);
    const { page: laptop } = await newVisitor();
    await open(laptop, "/dashboard");
    await signIn(laptop, boEmail);
    await expect(switcher(laptop)).toContainText("Bo O'Neil's Organization");
    await open(laptop, invitation.link);
    await expect(switcher(laptop)).toContainText("Journey & Co");
  });

  await test.step("Ana sees what happened, and the token was kept nowhere", async () => {
    await ana.reload();
    await expect(
      ana.getByText("Bo O'Neil accepted an invitation and joined as a member"),
    ).toBeVisible();
    const token = new URL(invitation.link).searchParams.get("token");
    const logs = readFileSync(process.env.TEST_LOG_FILE, "utf8");
    expect(logs).toContain('"path":"/api/auth/verify-email"');
    expect(logs).not.toContain(token);
    expect(await dumpDatabase(process.env.TEST_DATABASE_URL)).not.toContain(token);
  });
});
