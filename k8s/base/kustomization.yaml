apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [volume.yaml, pod-monitor.yaml]
configurations: [references.yaml]
