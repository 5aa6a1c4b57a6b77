import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  serverExternalPackages: ["graphile-worker", "highs", "piscina", "pino"],
  // `npm run lint` checks the types; doing it again here would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  // Next compiles this file to CommonJS.
  outputFileTracingRoot: __dirname,
  // Nothing reads Next's list of the files that its server needs, and following every import to make it is slow.
  outputFileTracingExcludes: { "next-server": ["**/*"] },
  // The development server would print these, and with them passwords and the secrets in links.
  logging: { serverFunctions: false, incomingRequests: { ignore: [/connect|invite|reset/] } },
};

export default config;
