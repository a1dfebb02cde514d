# Needs the Flink Kubernetes Operator 1.15 or later.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: meshreplay-continuous
spec:
  image: meshreplay:2.0.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    # Working copies of the caches are on the heap, so RocksDB needs little.
    taskmanager.memory.managed.fraction: "0.1"
    execution.checkpointing.interval: 30s
    execution.checkpointing.dir: file:///data/continuous/state/checkpoints
    execution.checkpointing.savepoint-dir: file:///data/continuous/state/savepoints
    # The stages cannot be scaled one by one; change job.parallelism instead.
    job.autoscaler.enabled: "false"
    high-availability.type: kubernetes
    high-availability.storageDir: file:///data/high-availability
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"
    metrics.reporter.prometheus.filterLabelValueCharacters: "false"
  jobManager:
    resource: {cpu: 1, memory: 2g}
  taskManager:
    resource: {cpu: 2, memory: 8g}
  podTemplate:
    metadata:
      labels:
        app.kubernetes.io/name: meshreplay
    spec:
      securityContext:
        fsGroup: 9999    # the image's flink user
      containers:
        - name: flink-main-container
          ports:
            - {name: metrics, containerPort: 9249}
          # What the study writes as ${env:NAME}.
          envFrom:
            - secretRef: {name: meshreplay-kafka, optional: true}
          volumeMounts:
            - {name: study, mountPath: /etc/meshreplay, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - name: study
          configMap: {name: meshreplay-continuous}
        - name: data
          persistentVolumeClaim: {claimName: meshreplay-data}
  job:
    jarURI: local:///opt/flink/usrlib/meshreplay.jar
    args: [/etc/meshreplay/study.yaml, --out, /data/continuous]
    parallelism: 2
    upgradeMode: savepoint
