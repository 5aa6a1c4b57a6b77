import cluster from "node:cluster";
import type { IncomingMessage, ServerResponse } from "node:http";
import { AggregatorRegistry, collectDefaultMetrics, Gauge, Histogram, register } from "prom-client";
import { failure } from "@/lib/errors";
import { countConnections, countJobs } from "@/lib/services/install/check-health";
import { sameSecret } from "@/lib/services/tokens";
import { settings } from "@/lib/settings";
import { refuse } from "./refusals";

const ASKING = "ogive:metrics?";
const ANSWER = "ogive:metrics";

/** In the first process of `--workers`: adds up the web processes' metrics for whichever of them is asked. */
export function gatherMetrics(): void {
  const all = new AggregatorRegistry();
  cluster.on("message", (worker, message: unknown) => {
    if (message !== ASKING) return;
    const send = (text?: string) => worker.isConnected() && worker.send({ type: ANSWER, text });
    void all.clusterMetrics().then(send, () => send());
  });
}

const fromAllProcesses = () =>
  new Promise<string | undefined>((resolve) => {
    const listen = ({ type, text }: { type?: string; text?: string }) => {
      if (type !== ANSWER) return;
      process.off("message", listen);
      resolve(text);
    };
    process.on("message", listen).send?.(ASKING);
  });

export class Metrics {
  readonly requests = new Histogram({
    name: "ogive_request_seconds",
    help: "Time to answer a request",
    labelNames: ["method", "route", "status"],
    buckets: [0.005, 0.02, 0.1, 0.5, 2, 10],
  });

  constructor(isDatabaseUp: () => boolean) {
    collectDefaultMetrics();
    // Making one is what has a web process answer the first.
    if (cluster.isWorker) new AggregatorRegistry();
    const gauge = (
      name: string,
      help: string,
      aggregator: "min" | "max" | "sum",
      read: () => Promise<object> | object,
    ) =>
      new Gauge({
        name,
        help,
        aggregator,
        labelNames: ["state"],
        async collect() {
          for (const [state, value] of Object.entries(await read())) this.set({ state }, Number(value));
        },
      });
    gauge("ogive_database", "Whether the database answers", "min", () => ({ up: isDatabaseUp() }));
    gauge("ogive_connections", "Connections to the database, and requests waiting for one", "sum", countConnections);
    gauge("ogive_jobs", "Unfinished jobs in the install", "max", () =>
      isDatabaseUp() ? countJobs().catch(() => ({})) : {},
    );
  }

  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { metricsKey, apiKey } = settings();
    const given = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
    if (![metricsKey, apiKey].some((key) => key && given && sameSecret(key, given))) {
      refuse(request, response, failure("unauthorized", "metrics_key_needed"));
      return;
    }
    const text = await (cluster.isWorker ? fromAllProcesses() : register.metrics());
    if (text === undefined) refuse(request, response, failure("unavailable", "metrics_incomplete"));
    else response.writeHead(200, { "content-type": register.contentType, "cache-control": "no-store" }).end(text);
  }
}
