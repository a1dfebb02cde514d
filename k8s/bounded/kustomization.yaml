apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../base, deployment.yaml]
configMapGenerator:
  - name: meshreplay-bounded
    files: [study.yaml]
images:
  - {name: meshreplay, newName: meshreplay, newTag: 2.0.0}    # newName: where you pushed the image
