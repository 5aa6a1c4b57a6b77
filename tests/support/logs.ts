import { seededRandom } from "@/lib/engine/random";

const LOG_HEADER = "user_id,item_id,topic_id,timestamp,score";

/**
 * Rows of a simulated log on a chain catalog. Learners differ in ability; the odd questions are easy and the even ones
 * hard, which is not what the catalog says.
 */
export function simulatedLog({ learners, answers, seed = "log", prefix = "u", topics = 3 }) {
  const random = seededRandom(seed);
  return Array.from({ length: learners }, (_, user) => {
    const ability = 3 * random() - 1.5;
    return Array.from({ length: answers }, (_, at) => {
      const [topic, question] = [`t${1 + Math.floor(topics * random())}`, 1 + Math.floor(8 * random())];
      const score = Number(random() < 1 / (1 + Math.exp(-ability + (question % 2 ? -2 : 1.5))));
      return [`${prefix}${user}`, `${topic}-q${question}`, topic, Date.UTC(2026, 0, 1) + at * 600_000, score];
    });
  }).flat();
}

export const logText = (rows) => [LOG_HEADER, ...rows.map((row) => row.join(","))].join("\n");
