FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/headway \
    && /opt/headway/bin/pip install --no-cache-dir --constraint requirements.lock ".[server]"

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 10001 headway \
    && install --directory --owner headway /data /backups
COPY --from=build /opt/headway /opt/headway
ENV PATH=/opt/headway/bin:$PATH HEADWAY_DATA_DIR=/data PYTHONUNBUFFERED=1
USER headway
WORKDIR /backups
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["headway"]
CMD ["serve", "--host", "0.0.0.0"]
