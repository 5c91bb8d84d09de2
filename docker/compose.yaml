# A lab that retrains itself. Settings and passwords come from docker/.env: see docs/docker.md.

x-build: &build
  context: ..
  dockerfile: docker/Dockerfile
  target: cpu
  args:
    UID: ${AFIBLAB_UID:-1000}
    GID: ${AFIBLAB_GID:-1000}

x-afiblab: &afiblab
  build: *build
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: &logging
    driver: local  # which rotates its files

x-lab: &lab
  type: bind
  source: ${AFIBLAB_LAB:?give the full path of the lab}
  target: /lab

x-patience: &patience
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 5m

services:
  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    logging: *logging
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password}
      MLFLOW_DB_PASSWORD: ${MLFLOW_DB_PASSWORD:?choose a password}
      PREFECT_DB_PASSWORD: ${PREFECT_DB_PASSWORD:?choose a password}
    volumes:
      - databases:/var/lib/postgresql/data
      - ./databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      <<: *patience
      # Over TCP, which stays closed until databases.sql has run.
      test: [CMD, pg_isready, --host=127.0.0.1, --port=5432]

  mlflow:
    <<: *afiblab
    command:
      - mlflow
      - server
      - --host=0.0.0.0
      - --port=5000
      - --workers=1
      - --backend-store-uri=postgresql+psycopg2://mlflow@postgres:5432/mlflow
      # Clients send their files through the server, and so need no share in this volume.
      - --serve-artifacts
      - --artifacts-destination=/artifacts
      # MLflow refuses every other name in a request's Host header.
      - --allowed-hosts=mlflow:*,localhost:*,127.0.0.1:*
    environment:
      PGPASSWORD: ${MLFLOW_DB_PASSWORD:?choose a password}
      MLFLOW_SERVER_ENABLE_JOB_EXECUTION: "false"
      MLFLOW_ENABLE_AI_GATEWAY: "false"
    volumes: ["artifacts:/artifacts"]
    ports: ["127.0.0.1:5000:5000"]
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *patience
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:5000/health')"]

  prefect:
    <<: *afiblab
    command: [prefect, server, start, --host=0.0.0.0, --port=4200]
    environment:
      PGPASSWORD: ${PREFECT_DB_PASSWORD:?choose a password}
      PREFECT_SERVER_DATABASE_CONNECTION_URL: postgresql+asyncpg://prefect@postgres:5432/prefect
      PREFECT_SERVER_API_CORS_ALLOWED_ORIGINS: http://127.0.0.1:4200
      PREFECT_SERVER_UI_API_URL: /api
      PREFECT_SERVER_UI_STATIC_DIRECTORY: /home/afiblab/prefect-ui
      PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT: "false"
    ports: ["127.0.0.1:4200:4200"]
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *patience
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:4200/api/ready')"]

  # Dask runs whatever it is sent, so none of its ports is published.
  dask:
    <<: *afiblab
    command: [dask, scheduler, --host=dask, --port=8786, --no-dashboard, "--dashboard-address=127.0.0.1:0"]

  worker:
    <<: *afiblab
    command: [dask, worker, "tcp://dask:8786", "--nworkers=${AFIBLAB_CPU_WORKERS:-2}", --nthreads=1, --no-dashboard]
    volumes: [*lab]
    depends_on: [dask]

  gpu-worker:
    <<: *afiblab
    profiles: [gpu]
    build:
      <<: *build
      target: gpu
    command: [dask, worker, "tcp://dask:8786", "--nworkers=${AFIBLAB_GPUS:-1}", --nthreads=1, --no-dashboard, --resources=GPU=1]
    volumes: [*lab]
    depends_on: [dask]
    deploy:
      resources:
        reservations:
          devices:
            - {driver: nvidia, count: all, capabilities: [gpu]}

  scheduler:
    <<: *afiblab
    command:
      - afiblab
      - schedule
      - --study=${AFIBLAB_STUDY:?name the study}
      - --data=/data
      - --cron=${AFIBLAB_CRON:-0 2 * * *}
      - --timezone=${AFIBLAB_TIMEZONE:-UTC}
    environment:
      MLFLOW_TRACKING_URI: http://mlflow:5000
      PREFECT_API_URL: http://prefect:4200/api
      AFIBLAB_DASK_SCHEDULER: tcp://dask:8786
      AFIBLAB_ALERTS: ${AFIBLAB_ALERTS:-}
    volumes:
      - *lab
      - type: bind
        source: ${AFIBLAB_DATA:?give the full path of the data}
        target: /data
        read_only: true
    depends_on:
      mlflow: {condition: service_healthy}
      prefect: {condition: service_healthy}
      worker: {condition: service_started}

volumes:
  databases:
  artifacts:
