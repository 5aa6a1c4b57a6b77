import { unknownEndpoint } from "@/lib/protocols/sana/route";

export const POST = unknownEndpoint;
export const GET = unknownEndpoint;
