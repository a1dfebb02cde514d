# Something of every kind of state: each policy, each summary, each scheme that has state, and both plans.
trace: {files: [../../conformance/trace.csv.gz]}
proxies: {groups: 2}
cache: {size: 2%}
output: {profile: false}
engine: {batch: 50}
scenarios:
  - {scheme: none, cache: {policy: [fifo, lfu, clock, sieve, gdsf, s3-fifo]}}
  - {scheme: summary, summary: [bloom, exact, server-name], update: 5m, lost-updates: 10%}
  - {scheme: [tuxedo, reference-table, neighbours-lru, neighbours-lfu]}
  - {scheme: hierarchy, parent-size: 5%}
  - {name: joined, scheme: summary, touch: true, network: {service-time: 5ms}}
  - {name: dealt, scheme: icp, proxies: {split: 2}}
