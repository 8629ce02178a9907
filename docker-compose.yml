# A team server. docs/hosting.md says what goes into the .env file beside this one.
name: boas

x-logging: &logging
  driver: json-file
  options: {max-size: 10m, max-file: "5"}

x-boas: &boas
  build: .
  platform: linux/amd64
  init: true
  restart: unless-stopped
  logging: *logging
  env_file: .env
  environment:
    DATABASE_URL: postgres://boas:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/boas
    REDIS_URL: redis://redis:6379/0
    BOAS_SECRET_KEY: ${BOAS_SECRET_KEY:?set it in .env}

services:
  web:
    <<: *boas
    command: [boas, serve, --host, 0.0.0.0, --port, "8000"]
    ports: ["127.0.0.1:8000:8000"]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      start_period: 60s

  worker:
    <<: *boas
    command: [boas, worker]
    deploy:
      replicas: ${BOAS_WORKERS:-1}
    depends_on:
      web: {condition: service_healthy}
    healthcheck:
      # A worker touches this file every second for as long as it reaches the database.
      test: [CMD-SHELL, 'find "$$BOAS_DATA_DIR/heartbeat" -mmin -1 | grep -q .']
      interval: 30s
      start_period: 30s

  postgres:
    image: postgres:15
    restart: unless-stopped
    logging: *logging
    environment:
      POSTGRES_USER: boas
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, boas]
      interval: 5s

  # Redis only wakes the workers. Jobs are in PostgreSQL, so it needs no volume.
  redis:
    image: redis:7
    restart: unless-stopped
    logging: *logging
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  database:
