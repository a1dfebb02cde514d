# Eight nginx edges, under traffic with lifetimes, changes, bursts and ranges. What spares the origin most?
trace:
  generate: {workload: cdn, requests: 1000000, proxies: 8, rate: 500}
  warm-up: 10m
cache: {like: nginx, size: 200MiB, lock: 5s, revalidate: true, slice: 256KiB}
network: {near: 2ms}
output: {window: 1m}
scenarios:
  - {name: no sharing, scheme: none}
  - {name: shield, scheme: shield, parent: {size: 800MiB}}
  - {name: sharding, scheme: shard}
  - {name: summary cache, scheme: summary, update: 1s, ask: in-turn}
