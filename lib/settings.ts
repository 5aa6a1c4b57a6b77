import { resolve } from "node:path";
import { z } from "zod";
import { invalidInput } from "@/lib/errors";
import { parseInput } from "@/lib/validation";

const PORT_RULE = "must be a whole number from 1 to 65535";

/** An outside test engine that this install may call, and how it signs in there. */
export interface AllowedEngine {
  origin: string;
  client?: { id: string; secret: string };
}

function engineOf(entry: string, context: z.RefinementCtx): AllowedEngine {
  try {
    const { origin, pathname, search, username, password } = new URL(entry);
    const client = { id: decodeURIComponent(username), secret: decodeURIComponent(password) };
    if (/^https?:/.test(entry) && pathname + search === "/") return { origin, client: password ? client : undefined };
  } catch {
    // Refused below, in words that do not repeat the secret.
  }
  context.addIssue({ code: "custom", message: "must be like https://id:secret@engine.example.org, with no path" });
  return z.NEVER;
}

const environment = z.object({
  PORT: z.coerce.number({ error: PORT_RULE }).int(PORT_RULE).min(1, PORT_RULE).max(65535, PORT_RULE).default(3000),
  OGIVE_HOST: z.string().default("127.0.0.1"),
  OGIVE_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: "must be an address such as https://learn.example.org", abort: true })
    .refine((url) => new URL(url).pathname === "/", "must have no path: Ogive is served from the root of its host")
    .optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must begin with postgres:// or postgresql://")
    .optional(),
  OGIVE_DATA_DIR: z.string().default(".ogive"),
  OGIVE_API_KEY: z.string().min(32).optional(),
  OGIVE_METRICS_KEY: z.string().min(32).optional(),
  OGIVE_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).optional(),
  OGIVE_DATABASE_CONNECTIONS: z.coerce.number().int().min(2).max(1000).default(10),
  OGIVE_TRUST_PROXY: z.stringbool({ error: "must be true or false" }).default(false),
  OGIVE_ALLOWED_ENGINES: z
    .string()
    .default("")
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(z.string().transform(engineOf))),
  OGIVE_ENGINE_TIMEOUT_MS: z.coerce.number().int().min(100).max(60_000).default(5000),
  SUPABASE_URL: z.url({ protocol: /^https?$/, error: "must be an address such as https://abc.supabase.co" }).optional(),
  SUPABASE_ANON_KEY: z.string().optional(),
});

function supabaseOf({
  SUPABASE_URL: url,
  SUPABASE_ANON_KEY: anonKey,
}: z.infer<typeof environment>): Settings["supabase"] {
  if (url && anonKey) return { url, anonKey };
  if (!url && !anonKey) return undefined;
  const [path, other] = url ? ["SUPABASE_ANON_KEY", "SUPABASE_URL"] : ["SUPABASE_URL", "SUPABASE_ANON_KEY"];
  throw invalidInput("The environment", [{ path, message: `must be set together with ${other}` }]);
}

export interface Settings {
  port: number;
  host: string;
  /** The origin that users see, with no trailing slash. */
  publicUrl: string;
  databaseUrl?: string;
  dataDir: string;
  apiKey?: string;
  metricsKey?: string;
  logLevel?: string;
  /** The most that one process's pool opens. */
  connections: number;
  /** Whether a reverse proxy in front adds the client's address to X-Forwarded-For. */
  trustProxy: boolean;
  allowedEngines: AllowedEngine[];
  /** For each try at one of them. */
  engineTimeoutMs: number;
  /** If set, sign-in goes through Supabase Auth. */
  supabase?: { url: string; anonKey: string };
}

function localUrl(host: string, port: number): string {
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

/** An empty variable counts as unset. */
export function readSettings(variables: Record<string, string | undefined>): Settings {
  const given = Object.fromEntries(Object.keys(environment.shape).map((name) => [name, variables[name] || undefined]));
  const values = parseInput(environment, given, "The environment");
  return {
    port: values.PORT,
    host: values.OGIVE_HOST,
    publicUrl: new URL(values.OGIVE_PUBLIC_URL ?? localUrl(values.OGIVE_HOST, values.PORT)).origin,
    databaseUrl: values.DATABASE_URL,
    dataDir: resolve(values.OGIVE_DATA_DIR),
    apiKey: values.OGIVE_API_KEY,
    metricsKey: values.OGIVE_METRICS_KEY,
    logLevel: values.OGIVE_LOG_LEVEL,
    connections: values.OGIVE_DATABASE_CONNECTIONS,
    trustProxy: values.OGIVE_TRUST_PROXY,
    allowedEngines: values.OGIVE_ALLOWED_ENGINES,
    engineTimeoutMs: values.OGIVE_ENGINE_TIMEOUT_MS,
    supabase: supabaseOf(values),
  };
}

let current: Settings | undefined;

export const settings = (): Settings => (current ??= readSettings(process.env));
