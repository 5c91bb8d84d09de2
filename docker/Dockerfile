# From the checkout's root: docker build --file docker/Dockerfile --target cpu --tag afiblab:cpu .

FROM python:3.11-slim-bookworm AS builder
WORKDIR /source
RUN python -m venv /opt/afiblab
ENV PIP_NO_CACHE_DIR=1 UV_NO_CACHE=1
COPY . .

FROM builder AS cpu-packages
RUN /opt/afiblab/bin/python install.py --torch cpu ".[train]"

FROM builder AS gpu-packages
# For a V100 or a driver without CUDA 13: --build-arg TORCH=cu126
ARG TORCH=""
RUN /opt/afiblab/bin/python install.py --gpu --torch "$TORCH" ".[train]"

FROM python:3.11-slim-bookworm AS base
RUN apt-get update \
    && apt-get install --yes --no-install-recommends git \
    && rm -rf /var/lib/apt/lists/*
# Give the ids of the lab's owner, so that the files written there are that person's.
ARG UID=1000
ARG GID=1000
RUN test "$UID" != 0 \
    && groupadd --non-unique --gid "$GID" afiblab \
    && useradd --no-log-init --create-home --non-unique --uid "$UID" --gid afiblab afiblab \
    && install --directory --owner afiblab --group afiblab /lab /artifacts
ENV PATH=/opt/afiblab/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    DO_NOT_TRACK=true \
    MLFLOW_DISABLE_TELEMETRY=true \
    PREFECT_SERVER_ANALYTICS_ENABLED=false \
    PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY=false \
    DVC_NO_ANALYTICS=1 \
    ORT_DISABLE_TELEMETRY=1
USER afiblab
WORKDIR /lab
CMD ["afiblab", "--help"]

# CUDA comes from the wheels, and the driver from the host.
FROM base AS gpu
ENV NVIDIA_DRIVER_CAPABILITIES=compute,utility
COPY --from=gpu-packages /opt/afiblab /opt/afiblab

FROM base AS cpu
COPY --from=cpu-packages /opt/afiblab /opt/afiblab
