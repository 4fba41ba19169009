import type { NextConfig } from "next";
import createNextIntlPlugin from "next-intl/plugin";

// The content security policy of pages needs a nonce, so src/proxy.ts sets that one.
const SECURITY_HEADERS = {
  // Never the path, not even to ourselves: an invitation's token is in its URL.
  "Referrer-Policy": "strict-origin",
  // Browsers heed this over HTTPS only.
  "Strict-Transport-Security": "max-age=31536000",
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
};

// In development Node loads these once, which is much quicker than compiling each for pages and
// again for routes. None may use React or Next.js.
const UNCOMPILED = [
  "@ai-sdk/openai-compatible",
  "@better-auth/core",
  "@node-saml/node-saml",
  "@noble/ciphers",
  "@noble/hashes",
  "@opentelemetry/context-async-hooks",
  "@opentelemetry/exporter-metrics-otlp-http",
  "@opentelemetry/exporter-trace-otlp-http",
  "@opentelemetry/resources",
  "@opentelemetry/sdk-metrics",
  "@opentelemetry/sdk-trace",
  "@orpc/openapi",
  "@orpc/server",
  "@simplewebauthn/server",
  "@sindresorhus/slugify",
  "@xmldom/xmldom",
  "ai",
  "better-call",
  "csv-parse",
  "fflate",
  "jose",
  "openid-client",
  "rate-limiter-flexible",
  "read-excel-file",
  "stripe",
  "undici",
  "zod",
];

const isDev = process.env.NODE_ENV === "development";

const nextConfig: NextConfig = {
  output: "standalone",
  distDir: process.env.NEXT_DIST_DIR || ".next",
  // Files that a feature reads at run time, such as the terms.
  outputFileTracingIncludes: { "/**": ["../../packages/*/documents/*"] },
  // Next.js would print each URL and each action's arguments, with their tokens and passwords.
  logging: false,
  // This and `agentUpgrade` would write files into the checkout.
  agentRules: false,
  serverExternalPackages: isDev ? UNCOMPILED : [],
  experimental: {
    agentUpgrade: false,
    turbopackInputSourceMaps: false,
    // The proxy keeps a copy of each page request's body. Server actions take 1 MB at most.
    proxyClientMaxBodySize: "2mb",
  },
  devIndicators: false,
  poweredByHeader: false,
  // `npm run typecheck` does this, once for all packages.
  typescript: { ignoreBuildErrors: true },
  // Browsers ask for this whenever a page names no icon, which one briefly does not while navigating.
  rewrites: async () => [{ source: "/favicon.ico", destination: "/icon" }],
  // As Next.js would, but not for SCIM: its clients post to "/Users/", and a redirect loses their token.
  skipTrailingSlashRedirect: true,
  redirects: async () => [
    { source: "/:path((?!api/scim/).+)/", destination: "/:path", permanent: true },
  ],
  headers: async () => [
    {
      source: "/:path*",
      headers: Object.entries(SECURITY_HEADERS).map(([key, value]) => ({ key, value })),
    },
    {
      source: "/api/:path*",
      headers: [
        { key: "Content-Security-Policy", value: "default-src 'none'; frame-ancestors 'none'" },
        { key: "X-Robots-Tag", value: "noindex" },
      ],
    },
  ],
};

export default createNextIntlPlugin({
  // Messages are parsed by the build, so that no page has to load the parser.
  experimental: {
    messages: {
      path: ["../../packages/messages", "../../packages/*/messages"],
      format: "json",
      locales: "infer",
      precompile: true,
    },
  },
})(nextConfig);
