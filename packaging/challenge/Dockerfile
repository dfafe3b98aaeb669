# An entry for the MiniZinc Challenge. From the project's root:
#     docker build -f packaging/challenge/Dockerfile -t lazuli-challenge .
ARG BASE=minizinc/mznc2026:latest

FROM ${BASE} AS builder
COPY . /src
WORKDIR /src
RUN scripts/install-packages build && make clean && \
    make -j"$(nproc)" install PREFIX=/opt/lazuli && packaging/challenge/enter /opt/lazuli /entry

FROM ${BASE}
COPY --from=builder /opt/lazuli /opt/lazuli
COPY --from=builder /entry/.minizinc/Preferences.json /root/.minizinc/Preferences.json
