# Summary Cache (2000), Table V. The benchmark stands in for the UPisa trace, with the table's local hit ratio.
trace:
  generate: {workload: wisconsin, hit-ratio: 10%}
cache: {size: 75MB}
scenarios:
  - {name: icp at 10%, scheme: icp}
  - {name: summary at 10%, scheme: summary, update: packet}
