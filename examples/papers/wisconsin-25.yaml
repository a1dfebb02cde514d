# Summary Cache (2000), Table II, experiment 1, on the Wisconsin benchmark of its Section IV.
trace:
  generate: {workload: wisconsin, hit-ratio: 25%}
cache: {size: 75MB}
scenarios:
  - {name: icp at 25%, scheme: icp}
  # The prototype publishes when its changes fill a packet (Section VI-B). The paper does not give its load factor.
  - {name: summary at 25%, scheme: summary, update: packet}
