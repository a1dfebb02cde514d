# What-if scenarios on a live topic. docs/kafka.md shows how to start a broker and feed it.
trace:
  kafka: {bootstrap: "localhost:9092", topic: access, until: forever}
proxies: {assign: client, count: 8}    # or name the keys of your topic: {names: [p1, p2, p3]}
cache: {size: 32MiB}                   # an endless trace has no footprint to take a share of
output:
  window: 1m
  kafka: {bootstrap: "localhost:9092", topic: results}
scenarios:
  - {name: none, scheme: none}
  - {name: icp, scheme: icp}
  - {name: summary, scheme: summary, update: 5%}
