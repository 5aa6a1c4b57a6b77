import { builtInSignIn } from "./built-in";
import type { SignInProvider } from "./provider";

export const signInProvider = (): SignInProvider => builtInSignIn;
