# Shi and Mao: peer-to-peer web caching (2005), on a workload shaped like their campus trace.
# `meshreplay reproduce peer-to-peer --study THIS_FILE` checks the claims on an edited copy.
# It finds the scenarios by name, so keep the names.
#
# The paper's home1 is `directory` and its home2 is `home`. In this workload, prefixes of 16, 20, 24 and 32 bits
# are buildings, organisations, subnets and hosts; change them for your own addresses.
trace:
  generate: {workload: campus}
proxies: {assign: subnet}
cache: {max-object: 20%}
network: {model: campus, origin: trace}
output: {window: 6h}
scenarios:
  - {name: central, scheme: none, proxies: {prefix: 0}, cache: {size: 1GB}}

  - &building {name: building home1, scheme: directory, proxies: {prefix: 16}, cache: {size: 300MB}}
  - {<<: *building, name: building home2, scheme: home}
  - {<<: *building, name: building tuxedo, scheme: tuxedo}
  # Fig. 4 and Table 4: the same, keyed by content.
  - {<<: *building, name: building content, cache: {size: 300MB, key: content}}

  - &organisation {name: organisation home1, scheme: directory, proxies: {prefix: 20}, cache: {size: 100MB}}
  - {<<: *organisation, name: organisation home2, scheme: home}
  - {<<: *organisation, name: organisation tuxedo, scheme: tuxedo}

  - &host {name: host home1, scheme: directory, proxies: {prefix: 32, groups: /24}, cache: {size: 10MB}}
  - {<<: *host, name: host no sharing, scheme: none}
  - {<<: *host, name: host home2, scheme: home}
  - {<<: *host, name: host tuxedo, scheme: tuxedo}
  - {<<: *host, name: host geo, scheme: geo}
  - {<<: *host, name: host pastry, scheme: home, routing: pastry}
  # Tuxedo's digests without its rule that skips far peers, which shows what the digests alone miss.
  - {<<: *host, name: host digests, scheme: summary, update: [30m, 1h], send: whole, ask: in-turn}
