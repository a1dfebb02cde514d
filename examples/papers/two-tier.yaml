# Lancellotti et al.: two-tier cooperation (2005), Workload 1. Workload 2 is in two-tier-2.yaml.
# `meshreplay reproduce two-tier --study THIS_FILE` checks the claims on an edited copy.
# It finds the scenarios by name, so keep the names.
#
# The paper adds clients with each node. One trace dealt to more nodes with smaller caches has the same proportions.
# Section 5 takes the working set to be all URLs. The footprint is the cacheable 80% of them, so 75% of it gives each of
# 8, 15 and 30 nodes the 7.5%, 4% and 2% of section 6.1. Each experiment is run twice, and the second run is counted.
# The paper gives no rate. At 90 requests a second, the link of Table 3 would be just short of full if nothing were cached.
trace:
  generate: {workload: two-tier-1, proxies: 30, requests: 720000, runs: 2, rate: 90}
  warm-up: 50%
proxies: {assign: client, count: 8, groups: 2}
cache: {size: 75%}
output: {window: 5m}
scenarios:
  # Table 2. The paper does not give its groups; ours number about the square root of the nodes.
  - {name: w1 no sharing, scheme: none, proxies: {count: [8, 15, 30]}}
  - &icp {name: w1 icp, scheme: icp, touch: true, proxies: {count: [8, 15, 30]}}
  # Squid fetches one peer's digest a minute, so a digest is the older the more peers there are.
  - &digests {<<: *icp, name: w1 cache-digests, scheme: cache-digests, update: 60s in turn}
  # A list of one count puts it into the scenario's name.
  - &interq
    name: w1 interq-intras
    scheme: interq-intras
    touch: true
    load-factor: 5
    update: 60s in turn
    send: whole
    proxies: {count: [8]}
  - {<<: *interq, proxies: &fifteen {count: [15], groups: 3}}
  - {<<: *interq, proxies: &thirty {count: [30], groups: 5}}
  - &inters {<<: *interq, name: w1 inters-intraq, scheme: inters-intraq}
  - {<<: *inters, proxies: *fifteen}
  - {<<: *inters, proxies: *thirty}

  # Fig. 7: each of 8 nodes holds 2.5%, 7.5% or 25% of the working set.
  - {<<: *icp, name: capacity icp, proxies: &eight {count: 8}, cache: &sizes {size: [25%, 75%, 250%]}}
  - {<<: *digests, name: capacity cache-digests, proxies: *eight, cache: *sizes}
  - {<<: *interq, name: capacity interq-intras, proxies: *eight, cache: *sizes}
  - {<<: *inters, name: capacity inters-intraq, proxies: *eight, cache: *sizes}

  # Table 3: two sites of five nodes and a web server each, on a light and a heavy day (section 6.3).
  # The service time is our choice.
  - <<: *icp
    name: wide icp
    proxies: &ten {count: 10}
    network: &wide
      near: 1ms
      far: [50ms, 300ms]
      capacity: {far: 2Mbit/s}
      origin: trace
      origins: in-groups
      service-time: 2ms
  - {<<: *digests, name: wide cache-digests, proxies: *ten, network: *wide}
  - {<<: *interq, name: wide interq-intras, proxies: *ten, network: *wide}
  - {<<: *inters, name: wide inters-intraq, proxies: *ten, network: *wide}
  # One node of each site gives up its cache to be the master.
  - {<<: *interq, name: wide dedicated, masters: dedicated, proxies: *eight, cache: {size: 60%}, network: *wide}
