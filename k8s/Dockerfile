# From the project's root, after a build:  docker build -f k8s/Dockerfile -t meshreplay:2.0.0 job/target
# From the release archive:                docker build -f k8s/Dockerfile -t meshreplay:2.0.0 lib
FROM flink:2.2.1-java17

# The image has RocksDB and the Prometheus reporter already, and the job jar has the Kafka connector.
COPY --chown=flink:flink meshreplay.jar /opt/flink/usrlib/meshreplay.jar
