FROM node:24-trixie-slim AS build
WORKDIR /source
COPY . .
RUN npm run build && npm pack --ignore-scripts --pack-destination /tmp

# What the package ships, and its dependencies at the lockfile's versions. The optional ones are for building,
# or are npm's Postgres, whose place Debian's takes.
WORKDIR /opt/ogive
RUN tar --extract --gzip --strip-components=1 --file /tmp/ogive-*.tgz \
  && cp /source/package-lock.json . \
  && npm ci --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM node:24-trixie-slim
RUN apt-get update && apt-get install -y --no-install-recommends postgresql-17 && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/ogive /opt/ogive
RUN chmod +x /opt/ogive/bin/ogive.mjs \
  && ln -s /opt/ogive/bin/ogive.mjs /usr/local/bin/ogive \
  && install -d -o node -g node /data
USER node
# The embedded database lives in /data, unless DATABASE_URL is set.
ENV OGIVE_HOST=0.0.0.0 OGIVE_DATA_DIR=/data
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:' + (process.env.PORT || 3000) + '/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["ogive"]
CMD ["start"]
