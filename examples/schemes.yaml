# The papers' schemes on one trace: twelve proxies in three regions. edges.yaml has the shield and sharding.
trace:
  generate: {workload: zipf, requests: 500000, objects: 250000, proxies: 12, rate: 50}
  warm-up: 20%
proxies: {groups: 3}
cache: {size: 25%}
network: {near: 10ms, far: 120ms, origin: 400ms}
output: {window: 10m}
scenarios:
  - scheme: [none, icp, summary, hints, directory, geo, carp, home, reference-table, global]
  - {scheme: [cache-digests, tuxedo, interq-intras, inters-intraq], update: 1m}
  - {scheme: [neighbours-lru, neighbours-lfu]}
  - {scheme: hierarchy, parent-size: 10%}
