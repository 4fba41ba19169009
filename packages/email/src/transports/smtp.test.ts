import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll, expect, test } from "vitest";
import { MailRefused } from "../mail";
import { renderMail } from "../render";
import { smtpTransport } from "./smtp";

const REPLY_CODES = { "unknown@example.com": 550, "busy@example.com": 451 };
const received = [];
const server = new SMTPServer({
  authOptional: true,
  disabledCommands: ["STARTTLS"],
  disableReverseLookup: true,
  onRcptTo({ address }, _session, reply) {
    const responseCode = REPLY_CODES[address];
    reply(responseCode && Object.assign(new Error("No"), { responseCode }));
  },
  async onData(stream, _session, reply) {
    received.push(await simpleParser(stream));
    reply();
  },
});
await once(server.listen(0, "127.0.0.1"), "listening");
afterAll(() => server.close());

const send = smtpTransport(`smtp://127.0.0.1:${server.server.address().port}`, "app.example");
const invitationTo = (to) =>
  renderMail({
    template: "invitation",
    to,
    url: "https://app.example/accept-invitation/1?token=abc",
    inviterName: "Zoë\r\nBcc: eve@example.com",
    inviterEmail: "zoe@example.com",
    organizationName: "株式会社",
    role: "admin",
  });

test("a mail arrives as HTML and text, and a name cannot add a header", async () => {
  await send(await invitationTo("bo@example.com"), "key-1");
  const [{ subject, messageId, bcc, html, text }] = received;
  expect({ subject, messageId, bcc }).toEqual({
    subject: "Zoë Bcc: eve@example.com invited you to 株式会社",
    messageId: "<key-1@app.example>",
    bcc: undefined,
  });
  for (const part of [html, text])
    expect(part).toContain("https://app.example/accept-invitation/1?token=abc");
});

test("a permanent refusal is final, and a temporary one is not", async () => {
  const failureFor = async (to) => send(await invitationTo(to), "key").catch((error) => error);
  expect(await failureFor("unknown@example.com")).toBeInstanceOf(MailRefused);
  const temporary = await failureFor("busy@example.com");
  expect(temporary.message).toContain("451");
  expect(temporary).not.toBeInstanceOf(MailRefused);
});
