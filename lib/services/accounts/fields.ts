import { z } from "zod";
import { text } from "@/lib/catalog/fields";

export const displayName = z.string().trim().min(1).max(100).pipe(text);

export const email = z.string().trim().toLowerCase().max(254).pipe(z.email());

export const password = z.string().min(8).max(128);
