# Summary Cache (2000), Table IV. The benchmark stands in for the UPisa trace, with the table's local hit ratio.
trace:
  generate: {workload: wisconsin, hit-ratio: 17%}
cache: {size: 75MB}
scenarios:
  - {name: icp at 17%, scheme: icp}
  - {name: summary at 17%, scheme: summary, update: packet}
