# Dynamic neighbour selection (IPDPS 2003), SYNTH II: the larger of the nine proxies are split into more parts.
# See neighbours.yaml for the rest.
trace:
  generate: {workload: nlanr, proxies: 45, split: by-size, requests: 3950000, objects: 45855514}
cache: {size: 33% own, cacheable: classic}
network: {model: gaussian, mean: 140ms, deviation: 40ms, least: 20ms, most: 260ms, origin: 2s}
output: {window: 1h}
scenarios:
  - {name: by-size lru, scheme: neighbours-lru}
  - {name: by-size lfu, scheme: neighbours-lfu}
