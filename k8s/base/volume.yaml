# Logs, results, checkpoints, savepoints and high-availability data. Every pod mounts it, so it must be shared.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: meshreplay-data
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 200Gi
