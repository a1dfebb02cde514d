# Dynamic neighbour selection (IPDPS 2003), on nine proxies shaped like the NLANR traces of its Table 1.
# The 45 proxies of about equal size are in neighbours-by-size.yaml.
# `meshreplay reproduce neighbours --study THIS_FILE` checks the claims on an edited copy.
# It finds the scenarios by name, so keep the names.
#
# This is the first of the paper's four days. The paper's caches hold 10% of what a proxy sees in all four, which is about
# 33% of what it sees in one. For four days, set `requests` to 15800000; for those or your own logs, set `size` to 10% own.
trace:
  # `objects` is what the workload has at its full length.
  generate: {workload: nlanr, requests: 3950000, objects: 45855514}
cache: {size: 33% own, cacheable: classic}
# Round trips: twice the paper's one-way times.
network: {model: gaussian, mean: 140ms, deviation: 40ms, least: 20ms, most: 260ms, origin: 2s}
output: {window: 1h}
scenarios:
  - {name: no sharing, scheme: none}
  - {name: all-to-all, scheme: summary, update: 1%, send: whole, ask: in-turn}
  - &static
    name: static
    scheme: summary
    update: 1%
    send: whole
    ask: in-turn
    peers: 3
    seed: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
  - {name: lru, scheme: neighbours-lru}
  - {name: lfu, scheme: neighbours-lfu}

  # SYNTH I: each proxy's requests are dealt to five.
  - {<<: *static, name: split static, proxies: {split: 5}}
  - {name: split lru, scheme: neighbours-lru, proxies: {split: 5}}
  - {name: split lfu, scheme: neighbours-lfu, reconfigure-after: [10, 100, 1000], proxies: {split: 5}}
