# Summary Cache (2000), Table II, experiment 2. See wisconsin-25.yaml.
trace:
  generate: {workload: wisconsin, hit-ratio: 45%}
cache: {size: 75MB}
scenarios:
  - {name: icp at 45%, scheme: icp}
  - {name: summary at 45%, scheme: summary, update: packet}
