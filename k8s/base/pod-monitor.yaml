# Needs the Prometheus Operator. Without it, remove this file and scrape port 9249 of the same pods.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: meshreplay
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: meshreplay
  podMetricsEndpoints:
    - port: metrics
