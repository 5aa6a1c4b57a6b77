/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  serverExternalPackages: ["highs", "piscina", "pino"],
  // `npm run lint` checks the types; doing it again here would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  outputFileTracingRoot: import.meta.dirname,
  // The development server would print these, and with them passwords and the secrets in links.
  logging: { serverFunctions: false, incomingRequests: { ignore: [/connect|invite|reset/] } },
  headers: () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "X-Frame-Options", value: "SAMEORIGIN" },
        // Invitation and reset links carry their secret in the address.
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
  ],
};

export default config;
