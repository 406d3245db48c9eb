# An image with `render` and Mesa's software driver. docs/ci.md shows how to use it.
FROM debian:12 AS build
COPY . /source
RUN /source/dev package

FROM debian:12-slim
COPY --from=build /source/build-package/render_*.deb /tmp/
RUN apt-get update \
    && apt-get install -y --no-install-recommends /tmp/render_*.deb \
    && rm -rf /tmp/render_*.deb /var/lib/apt/lists/*
WORKDIR /work
CMD ["render", "--help"]
