import { nativeRoute } from "@/lib/protocols/native/route";

export const { GET, POST, PUT, PATCH, DELETE } = nativeRoute;
