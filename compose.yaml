# POSTGRES_PASSWORD=... docker compose up
# The settings of docs/operating.md are taken from the shell, or from a file .env beside this one.
x-ogive: &ogive
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 20s
  depends_on:
    database:
      condition: service_healthy
  environment:
    DATABASE_URL: postgresql://postgres:${POSTGRES_PASSWORD:?Choose one of letters and digits}@database/postgres
    OGIVE_PUBLIC_URL: ${OGIVE_PUBLIC_URL:-http://localhost:${PORT:-3000}}
    # An empty setting takes its default.
    OGIVE_TRUST_PROXY: ${OGIVE_TRUST_PROXY:-}
    OGIVE_API_KEY: ${OGIVE_API_KEY:-}
    OGIVE_METRICS_KEY: ${OGIVE_METRICS_KEY:-}
    OGIVE_LOG_LEVEL: ${OGIVE_LOG_LEVEL:-}
    OGIVE_DATABASE_CONNECTIONS: ${OGIVE_DATABASE_CONNECTIONS:-}
    OGIVE_ALLOWED_ENGINES: ${OGIVE_ALLOWED_ENGINES:-}
    OGIVE_ENGINE_TIMEOUT_MS: ${OGIVE_ENGINE_TIMEOUT_MS:-}
    OGIVE_DEBUG: ${OGIVE_DEBUG:-}
    SUPABASE_URL: ${SUPABASE_URL:-}
    SUPABASE_ANON_KEY: ${SUPABASE_ANON_KEY:-}

services:
  web:
    <<: *ogive
    command: [start, --workers, "2", --no-worker]
    ports: ["${OGIVE_HOST:-127.0.0.1}:${PORT:-3000}:3000"]
  worker:
    <<: *ogive
    command: [worker]
    healthcheck:
      disable: true
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose one of letters and digits}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, postgres]
      interval: 2s
      retries: 30

volumes:
  database:
