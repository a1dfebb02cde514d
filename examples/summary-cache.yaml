# What would ICP and Summary Cache do for sixteen proxies?
trace:
  generate: {workload: zipf, requests: 2000000, objects: 1000000, proxies: 16}
cache: {size: 20%, policy: lru, max-object: 250KiB}
output: {window: 1m}
scenarios:
  - {name: no sharing, scheme: none}
  - {name: icp, scheme: icp}
  - name: summary
    scheme: summary
    load-factor: [8, 16, 32]    # a list sweeps: one scenario for each value
    update: 5%
  - {name: summary golomb, scheme: summary, summary: golomb, update: 5%}
  - {name: one big cache, scheme: global}
