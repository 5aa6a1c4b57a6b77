// It does nothing, and so shows that the process is alive. The benchmarks take it as their baseline.
export const GET = () => new Response(null, { status: 204 });
