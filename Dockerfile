FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY prolong Directory.Build.props Directory.Packages.props ./
COPY scripts scripts
COPY examples examples
COPY src src
RUN ./prolong --version && cp --recursive --dereference artifacts/launcher/current /app

FROM ubuntu:24.04
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates aspnetcore-runtime-10.0 libflint-dev \
 && rm -rf /var/lib/apt/lists/* \
 && install --directory --owner 10001 --group 10001 /data
COPY --from=build /app /app
ENV HOME=/tmp XDG_DATA_HOME=/data
USER 10001:10001
EXPOSE 7700 7780
ENTRYPOINT ["/app/start"]
CMD ["--help"]
