# Lancellotti et al.: two-tier cooperation (2005), Table 1, on Workload 2. See two-tier.yaml for the rest.
trace:
  generate: {workload: two-tier-2, proxies: 30, requests: 720000, runs: 2, rate: 90}
  warm-up: 50%
proxies: {assign: client, count: 8, groups: 2}
cache: {size: 75%}
output: {window: 5m}
scenarios:
  - {name: w2 no sharing, scheme: none, proxies: {count: [8, 15, 30]}}
  - &icp {name: w2 icp, scheme: icp, touch: true, proxies: {count: [8, 15, 30]}}
  - {<<: *icp, name: w2 cache-digests, scheme: cache-digests, update: 60s in turn}
  # A list of one count puts it into the scenario's name.
  - &interq
    name: w2 interq-intras
    scheme: interq-intras
    touch: true
    load-factor: 5
    update: 60s in turn
    send: whole
    proxies: {count: [8]}
  - {<<: *interq, proxies: &fifteen {count: [15], groups: 3}}
  - {<<: *interq, proxies: &thirty {count: [30], groups: 5}}
  - &inters {<<: *interq, name: w2 inters-intraq, scheme: inters-intraq}
  - {<<: *inters, proxies: *fifteen}
  - {<<: *inters, proxies: *thirty}
