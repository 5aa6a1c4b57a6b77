# POSTGRES_PASSWORD=... docker compose up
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
    OGIVE_PUBLIC_URL: ${OGIVE_PUBLIC_URL:-http://localhost:3000}
    OGIVE_TRUST_PROXY: ${OGIVE_TRUST_PROXY:-false}

services:
  web:
    <<: *ogive
    command: [start, --workers, "2", --no-worker]
    ports: ["127.0.0.1:3000:3000"]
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
