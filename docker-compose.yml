# docs/operations.md says what to put in .env beside this file.
name: headway

x-headway: &headway
  build: .
  init: true
  restart: unless-stopped
  env_file:
    - path: .env
      required: false
  environment:
    HEADWAY_SECRET_KEY: ${HEADWAY_SECRET_KEY:?Put a long random value in .env}
    DATABASE_URL: postgresql://headway:${POSTGRES_PASSWORD:?Put a random value of letters and digits in .env}@database/headway
    REDIS_URL: redis://broker:6379/0
  volumes:
    - data:/data
    - backups:/backups
  depends_on:
    setup:
      condition: service_completed_successfully
    broker:
      condition: service_healthy

x-worker-health: &worker-health
  test: [CMD, headway, health, worker]
  interval: 60s
  timeout: 30s
  start_period: 30s

services:
  setup:
    <<: *headway
    command: [setup]
    restart: "no"
    depends_on:
      database:
        condition: service_healthy

  web:
    <<: *headway
    command: [web, --host, 0.0.0.0, --port, "8000"]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 30s
      timeout: 10s
      start_period: 30s

  analysis:
    <<: *headway
    command: [worker, analysis, --processes, "2"]
    healthcheck: *worker-health

  reports:
    <<: *headway
    command: [worker, reports, messages, --processes, "2"]
    healthcheck: *worker-health

  sweeper:
    <<: *headway
    command: [sweep]
    healthcheck:
      test: [CMD, headway, health, sweeper]
      interval: 60s
      timeout: 30s
      start_period: 30s

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: headway
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put a random value of letters and digits in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, headway]
      interval: 5s
      retries: 12

  # It keeps nothing: the jobs are rows in the database.
  broker:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  backups:
  data:
  database:
