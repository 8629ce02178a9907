# pynini has wheels for x86_64 only; other processors run this image under emulation.
FROM --platform=linux/amd64 python:3.11-slim-bookworm

COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt /source \
    && useradd --system --uid 10001 --create-home --home-dir /data boas

USER boas
ENV BOAS_DATA_DIR=/data PYTHONUNBUFFERED=1
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["boas", "serve", "--host", "0.0.0.0", "--port", "8000"]
