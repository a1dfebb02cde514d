# Shi and Mao: peer-to-peer web caching (2005), on the static requests of a workload like their campus trace.
# Content keys are in peer-to-peer-content.yaml.
# `meshreplay reproduce peer-to-peer --study THIS_FILE` checks the claims on an edited copy.
# It finds the scenarios by name, so keep the names.
#
# The paper's home1 is `directory` and its home2 is `home`. In this workload, prefixes of 16, 20, 24 and 32 bits
# are buildings, organisations, subnets and hosts; change them for your own addresses.
trace:
  generate: {workload: campus-static}
proxies: {assign: subnet}
cache: {max-object: 20%}
network: {model: campus, origin: trace}
output: {window: 6h}
scenarios:
  - {name: central, scheme: none, proxies: {prefix: 0}, cache: {size: 1GB}}

  - &building {name: building no sharing, scheme: none, proxies: {prefix: 16}, cache: {size: 300MB}}
  # Section 4.3: home1 has no lookup overhead, and home2 pays for each hop of Pastry's routing.
  - <<: [&home1 {scheme: directory, index: instant, expired: omitted}, *building]
    name: building home1
  - <<: [&home2 {scheme: home, routing: pastry, hop: round-trip}, *building]
    name: building home2
  # Section 2.2: Tuxedo weighs each peer against the latency and bandwidth of the object's server.
  - <<: [&tuxedo {scheme: tuxedo, host-time: fleet, expired: omitted}, *building]
    name: building tuxedo

  - &organisation {name: organisation no sharing, scheme: none, proxies: {prefix: 20}, cache: {size: 100MB}}
  - {<<: [*home1, *organisation], name: organisation home1}
  - {<<: [*home2, *organisation], name: organisation home2}
  - {<<: [*tuxedo, *organisation], name: organisation tuxedo}

  # Section 2: a host is its own cache's client.
  - &host
    name: host no sharing
    scheme: none
    proxies: {prefix: 32, groups: /24}
    cache: {size: 10MB}
    network: {client: 0ms}
  - {<<: [*home1, *host], name: host home1}
  - {<<: [*home2, *host], name: host home2}
  - {<<: *host, name: host geo, scheme: geo}
  # Section 4.3: FreePastry's hops go to far peers, and a host's digest has 6 KB.
  - {<<: [*home2, *host], name: host pastry, proximity: false}
  - {<<: [*tuxedo, *host], name: host tuxedo, load-factor: 40}
  # Tuxedo's digests without its rule that skips far peers, which shows what the digests alone miss.
  - <<: *host
    name: host digests
    scheme: summary
    load-factor: 40
    update: [30m, 1h]
    send: whole
    ask: in-turn
    expired: omitted
