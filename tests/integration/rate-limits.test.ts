import { expect, test } from "vitest";
import { tokenRoute } from "@/lib/protocols/learnosity/token-route";
import { requestContext } from "@/lib/request-context";
import { createGuest } from "@/lib/services/accounts/guests";
import { exchangeToken } from "@/lib/services/connections/exchange-token";
import { signIn } from "@/lib/services/visitors/sign-in-and-out";
import { useDatabase } from "../support/database";
import { newAccount, PASSWORD } from "../support/people";
import { API_KEY } from "../support/server";

const database = useDatabase();
const from = (address, work) => requestContext().run({ id: "test", address }, work);
const usesOf = async (name) =>
  (await database.sql("select uses from ogive.rate_limits where key like $1", [`${name}:%`]))[0].uses;
const exhaust = (name) => database.sql("update ogive.rate_limits set uses = 1000000 where key like $1", [`${name}:%`]);

test("three classes behind one address become guests and connect an app at once", async () => {
  const arrive = () => from("192.0.2.1", () => Promise.all([createGuest(), exchangeToken(undefined)]));
  expect(await Promise.all(Array.from({ length: 100 }, arrive))).toHaveLength(100);
  await exhaust("guest");
  await expect(from("192.0.2.1", createGuest)).rejects.toMatchObject({ status: 429 });
  expect((await from("192.0.2.2", createGuest)).guest.isGuest).toBe(true);
});

test("an address is held to its wrong passwords, and right ones count for nothing", async () => {
  const { email } = await newAccount();
  const enter = (password, address = "192.0.2.1") => from(address, () => signIn([], { email, password }));
  await enter(PASSWORD);
  await expect(enter("not the password")).rejects.toMatchObject({ status: 401 });
  await enter(PASSWORD);
  expect(await usesOf("sign-in-address")).toBe(1);
  await database.sql("update ogive.rate_limits set uses = 999 where key like 'sign-in-address:%'");
  await Promise.all([1, 2, 3].map(() => enter(PASSWORD)));
  await expect(enter("nor this one")).rejects.toMatchObject({ status: 401 });
  await expect(enter(PASSWORD)).rejects.toMatchObject({ status: 429 });
  expect((await enter(PASSWORD, "192.0.2.2")).person.email).toBe(email);
});

test("so it is to its wrong client secrets", async () => {
  const ask = (client_secret) => {
    const body = new URLSearchParams({ grant_type: "client_credentials", client_id: "any", client_secret });
    return from("192.0.2.1", () => tokenRoute(new Request("http://127.0.0.1/", { method: "POST", body })));
  };
  expect([(await ask(API_KEY)).status, (await ask("wrong")).status, await usesOf("client-secret")]).toEqual([
    200, 401, 1,
  ]);
  await exhaust("client-secret");
  const refused = await ask(API_KEY);
  expect([refused.status, Number(refused.headers.get("retry-after")) > 0]).toEqual([429, true]);
});
