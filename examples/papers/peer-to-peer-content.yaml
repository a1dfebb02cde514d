# Shi and Mao: peer-to-peer web caching (2005), Fig. 4 and Table 4. See peer-to-peer.yaml for the rest.
# A fifth of the week's requests, of all classes, meet caches of a fifth of a building's 300 MB.
trace:
  generate: {workload: campus, requests: 2000000, rate: 3.3}
proxies: {assign: subnet, prefix: 16}
cache: {size: 60MB, max-object: 20%}
network: {model: campus, origin: trace}
output: {window: 6h}
scenarios:
  - &url {name: by url, scheme: directory, index: instant, expired: omitted}
  - {<<: *url, name: by content, cache: {key: content}}
