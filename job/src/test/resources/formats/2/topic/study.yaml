# Plain and timed caches on a topic, with the example plugin. A service time forces the joined plan.
trace:
  kafka: {bootstrap: "127.0.0.1:9092", topic: saved, until: forever, idle: 1h}
proxies:
  names: [edge-000, edge-001, edge-002, edge-003, edge-004, edge-005, edge-006, edge-007, edge-008, edge-009]
  groups: 2
cache: {size: 300KB}
output: {profile: false, window: 1h}
engine: {batch: 200}
scenarios:
  - scheme: [none, icp, summary, global, cache-digests,
             neighbours-lfu, ask-nearest, shard, shield]
    network: {service-time: [0ms, 5ms]}
  - {scheme: hierarchy, parent-size: 600KB, root-size: 1MB, siblings: summary, network: {service-time: [0ms, 5ms]}}
  - {name: squid, scheme: carp, hash: squid}
  - {name: down, scheme: summary, summary: exact, down: {proxy: edge-001, from: 10m, until: 100d}}
  - {name: timed, scheme: summary, cache: {like: [nginx, varnish], policy: second-hit, ttl: 10m}}
