FROM node:20-bookworm-slim AS checkout
WORKDIR /app
RUN chown node:node .
USER node
COPY --chown=node:node . .
RUN npm ci --include=dev --no-audit

FROM checkout AS build
RUN npm run build

# Migrates, then runs the job queue. It runs from source, so it keeps the whole checkout.
FROM build AS worker
USER root
RUN install -d -o node -g node /data
USER node
ENV NODE_ENV=production DATA_DIR=/data
CMD ["node", "packages/cli/bin/roster.mjs", "start", "worker"]

FROM node:20-bookworm-slim AS web
WORKDIR /app
RUN install -d -o node -g node /data
USER node
COPY --from=build --chown=node:node /app/apps/web/.next/standalone .
ENV NODE_ENV=production DATA_DIR=/data HOSTNAME=0.0.0.0 PORT=3000
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["node", "apps/web/server.js"]
