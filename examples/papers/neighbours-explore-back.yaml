# What `explore-back`, which is not in the paper, adds to the dynamic neighbours of neighbours.yaml.
# No claim rests on it: replay it with `meshreplay run THIS_FILE`.
trace:
  generate: {workload: nlanr, requests: 3950000, objects: 45855514}
proxies: {split: [1, 5]}
cache: {size: 33% own, cacheable: classic}
network: {model: gaussian, mean: 140ms, deviation: 40ms, least: 20ms, most: 260ms, origin: 2s}
scenarios:
  - {name: lru, scheme: neighbours-lru, explore-back: [false, true]}
  - {name: lfu, scheme: neighbours-lfu, explore-back: [false, true]}
