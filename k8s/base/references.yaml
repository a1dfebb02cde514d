# Teaches kustomize where a FlinkDeployment names its ConfigMap and its image. The ConfigMap's name ends in a hash
# of the study, so an edit changes the deployment, and the operator upgrades the job through a savepoint.
nameReference:
  - kind: ConfigMap
    version: v1
    fieldSpecs:
      - kind: FlinkDeployment
        path: spec/podTemplate/spec/volumes/configMap/name
images:
  - kind: FlinkDeployment
    path: spec/image
