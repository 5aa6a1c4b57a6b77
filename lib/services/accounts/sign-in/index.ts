import { settings } from "@/lib/settings";
import { builtInSignIn } from "./built-in";
import type { SignInProvider } from "./provider";
import { supabaseSignIn } from "./supabase";

export function signInProvider(): SignInProvider {
  const { supabase } = settings();
  return supabase ? supabaseSignIn(supabase) : builtInSignIn;
}
