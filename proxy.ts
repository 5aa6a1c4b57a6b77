import { renewBeforePage } from "@/lib/protocols/web/renew-sign-in";

export const proxy = renewBeforePage;

// Pages only, and only for someone signed in through Supabase. Next reads this without running it, hence the literals.
export const config = {
  matcher: [
    {
      source: "/((?!api/|v1/|v2/|2014-01/|2013-01/|learnapi|actionapi|_next/).*)",
      has: [{ type: "cookie", key: "ogive_supabase_refresh" }],
    },
  ],
};
