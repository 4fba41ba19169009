# Needs a .env with APP_URL, AUTH_SECRET, a mail provider and POSTGRES_PASSWORD: see docs/production/deploying.md.

x-app: &app
  init: true
  env_file: .env
  environment:
    DATABASE_URL: postgres://postgres:${POSTGRES_PASSWORD:?Set it in .env}@postgres/app?sslmode=disable
    # Docker's own ranges: a proxy on the host reaches the published port through their gateway.
    TRUSTED_PROXIES: ${TRUSTED_PROXIES:-172.16.0.0/12,192.168.0.0/16}
  volumes: [files:/data]
  stop_grace_period: 30s
  restart: unless-stopped

services:
  postgres:
    image: postgres:18
    environment:
      POSTGRES_DB: app
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: [database:/var/lib/postgresql]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1]
      interval: 2s
      retries: 30
    restart: unless-stopped

  migrate:
    <<: *app
    build: { context: ., target: worker }
    command: [node, packages/cli/bin/roster.mjs, "db:migrate", "--keep-data"]
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }

  worker:
    <<: *app
    build: { context: ., target: worker }
    depends_on:
      migrate: { condition: service_completed_successfully }

  web:
    <<: *app
    build: { context: ., target: web }
    ports: ["127.0.0.1:3000:3000"]
    depends_on:
      migrate: { condition: service_completed_successfully }

volumes:
  database:
  files:
