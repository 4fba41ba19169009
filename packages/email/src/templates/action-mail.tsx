import { config } from "@roster/config";
import type { CSSProperties } from "react";
import { Body, Button, Container, Head, Heading, Hr, Html, Link, Text } from "react-email";

export interface ActionMailProps {
  locale: string;
  heading: string;
  body: string;
  action: string;
  url: string;
  note: string;
  linkFallback: string;
  unsubscribe?: { label: string; url: string };
}

const styles = {
  page: {
    margin: 0,
    padding: "24px 12px",
    backgroundColor: "#f6f6f7",
    color: "#1b1b1f",
    fontFamily: "Inter, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif",
  },
  card: {
    maxWidth: 480,
    padding: 28,
    backgroundColor: "#ffffff",
    border: "1px solid #e4e4e8",
    borderRadius: 12,
    wordBreak: "break-word",
  },
  product: { margin: 0, fontSize: 15, fontWeight: 600, color: config.accent.light },
  heading: { margin: "20px 0 0", fontSize: 20, lineHeight: "28px", fontWeight: 600 },
  body: { margin: "12px 0 24px", fontSize: 15, lineHeight: "24px" },
  button: {
    padding: "11px 18px",
    backgroundColor: config.accent.light,
    color: "#ffffff",
    borderRadius: 8,
    fontSize: 14,
    fontWeight: 600,
  },
  rule: { margin: "28px 0 16px", borderColor: "#e4e4e8" },
  small: { margin: "8px 0 0", fontSize: 13, lineHeight: "20px", color: "#62626c" },
  link: { color: "#62626c", textDecoration: "underline", wordBreak: "break-all" },
} satisfies Record<string, CSSProperties>;

/** Inline styles can only be outdone by `!important`. A client that drops this shows the light mail. */
const DARK = `
:root { color-scheme: light dark }
@media (prefers-color-scheme: dark) {
  .page, .page > table > tbody > tr > td { background-color: #0b0b0d !important; color: #ececf0 !important }
  .card { background-color: #121215 !important; border-color: #27272d !important }
  .product { color: ${config.accent.dark} !important }
  .button { background-color: ${config.accent.dark} !important; color: #0b0b0d !important }
  .rule { border-color: #27272d !important }
  .small, .link { color: #9d9da8 !important }
}`;

const look = (part: keyof typeof styles) => ({ style: styles[part], className: part });

/** A mail that asks for one thing. */
export function ActionMail({
  locale,
  heading,
  body,
  action,
  url,
  note,
  linkFallback,
  unsubscribe,
}: ActionMailProps) {
  return (
    <Html lang={locale}>
      <Head>
        <title>{heading}</title>
        <meta name="viewport" content="width=device-width" />
        <meta name="format-detection" content="telephone=no, date=no, address=no, email=no" />
        <meta name="color-scheme" content="light dark" />
        <meta name="supported-color-schemes" content="light dark" />
        <style>{DARK}</style>
      </Head>
      <Body {...look("page")}>
        <Container {...look("card")}>
          <Text {...look("product")}>{config.name}</Text>
          <Heading {...look("heading")}>{heading}</Heading>
          <Text {...look("body")}>{body}</Text>
          <Button href={url} {...look("button")}>
            {action}
          </Button>
          <Hr {...look("rule")} />
          <Text {...look("small")}>{note}</Text>
          <Text {...look("small")} data-skip-in-text="true">
            {linkFallback}{" "}
            <Link href={url} {...look("link")}>
              {url}
            </Link>
          </Text>
          {unsubscribe && (
            <Text {...look("small")}>
              <Link href={unsubscribe.url} {...look("link")}>
                {unsubscribe.label}
              </Link>
            </Text>
          )}
        </Container>
      </Body>
    </Html>
  );
}
